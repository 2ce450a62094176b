#pragma once

#include "modeling/io/files.h"
#include "modeling/io/volumes/layers.h"
#include "modeling/volume/voxelize.h"

// Samples a body into files, for the command line and the studio alike. A file's extension picks its format, and the
// caller commits it.

namespace soapwire {

struct VolumeOptions {
    /// The winding number itself, not inside or outside.
    bool field = false;
    SampleOptions sampling;
    /// Called between sampling and writing what was sampled.
    std::function<void()> sampled = [] {};
    /// A signed distance in a narrow band.
    bool level_set = false;
    /// 1 for y or 2 for z, for a format that has an up of its own.
    int up_axis = 2;
};

/// The extensions that `write_volume` takes, with their dots.
std::vector<std::string> volume_formats();

/// Why the format of that name cannot hold what the options ask for, or nothing.
std::string volume_mismatch(const std::filesystem::path& path, const VolumeOptions& options);

/// Returns the voxels that are inside. Throws Error at once if the format or the disk has no room.
Volume write_volume(OutputFile& file, const Body& body, const Grid& grid, const VolumeOptions& options = {});

/// An OutputFile for `write_volume`, or if the name asks for that, a LayerFolder.
class VolumeOutput {
public:
    explicit VolumeOutput(const std::filesystem::path& path);

    Volume write(const Body& body, const Grid& grid, const VolumeOptions& options = {});
    void commit() { file_ ? file_->commit() : layers_->commit(); }

private:
    std::optional<OutputFile> file_;
    std::optional<LayerFolder> layers_;
};

/// The size of the values of a .npy or .nrrd volume.
double dense_bytes(const Grid& grid, bool field);

inline constexpr int slice_picture_resolution = 720;
inline constexpr int largest_slice_picture = 8192;

/// What the picture of a slice shows of a model: with room around it, to show what happens outside its holes.
Box3 slice_picture_bounds(const Box3& model, int axis);

/// Writes a .png figure or a .npy array.
void write_slice(OutputFile& file, const Slice& slice);

}  // namespace soapwire
