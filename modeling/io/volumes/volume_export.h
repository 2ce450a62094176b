#pragma once

#include "modeling/io/files.h"
#include "modeling/io/volumes/layers.h"
#include "modeling/volume/volume_sampler.h"

// Samples a CSG tree into volume files, for the command line and the studio alike. A file's extension picks its format,
// and the caller commits the file.

namespace soapwire {

/// The extensions that `write_volume` takes, with their dots.
std::vector<std::string> volume_formats();

/// Explains why the format that `path` names cannot hold what the options ask for. Returns an empty string if it can.
std::string volume_mismatch(const std::filesystem::path& path, const VolumeOptions& options);

/// Samples `csg` into `file`, and returns the voxels that are inside. Throws Error at once if the format or the disk
/// has no room.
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
