#pragma once

#include "modeling/io/files.h"
#include "modeling/io/volumes/layers.h"
#include "modeling/volume/volume_sampler.h"

// Samples a body into files, for the command line and the studio alike. A file's extension picks its format, and the
// caller commits it.

namespace soapwire {

/// The extensions that `write_volume` takes, with their dots.
std::vector<std::string> volume_formats();

/// Why the format of that name cannot hold what the options ask for, or nothing.
std::string volume_mismatch(const std::filesystem::path& path, const VolumeOptions& options);

/// Returns the voxels that are inside. Throws Error at once if the format or the disk has no room.
Volume write_volume(OutputFile& file, const CsgNode& csg, const Grid& grid, const VolumeOptions& options = {});

/// An OutputFile for `write_volume`, or if the name asks for that, a LayerFolder.
class VolumeOutput {
public:
    explicit VolumeOutput(const std::filesystem::path& path);

    Volume write(const CsgNode& csg, const Grid& grid, const VolumeOptions& options = {});
    void commit() { file_ ? file_->commit() : layers_->commit(); }

private:
    std::optional<OutputFile> file_;
    std::optional<LayerFolder> layers_;
};

/// The size of the values of a .npy or .nrrd volume.
double dense_bytes(const Grid& grid, bool field);

}  // namespace soapwire
