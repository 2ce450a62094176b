#pragma once

#include <string>

#include "modeling/io/volumes/spool.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// Whether an output's name asks for a folder of layers: it ends in a slash, or names a folder and has no extension.
bool is_layer_folder(const std::filesystem::path& path);

/// A folder with a grey PNG for each k, named layer_0000.png and so on. Each is seen from +z: i runs to the right and j
/// upwards. The folder appears whole or not at all.
class LayerFolder {
public:
    /// Throws Error if the folder cannot be made, or already exists with anything but layers in it.
    explicit LayerFolder(const std::filesystem::path& path);

    void write(const Volume& volume, const Progress& progress = {});
    void commit();

private:
    void require_only_layers() const;

    std::filesystem::path path_;
    Spool spool_;
    /// Where each picture ends in the spool.
    std::vector<std::uint64_t> ends_;
};

}  // namespace soapwire
