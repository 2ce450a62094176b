#pragma once

#include "soapwire/shape.h"

namespace soapwire {

/// A regular grid. Voxel (i, j, k) is a cube with its centre at `origin + (i + ½, j + ½, k + ½) * voxel_size`.
struct VoxelGrid {
    Point origin{};
    double voxel_size = 1;
    std::array<int, 3> shape{1, 1, 1};

    /// Returns a grid that is centred on `bounds`, with `resolution` voxels along the longest side.
    static VoxelGrid around(const Bounds& bounds, int resolution);
};

/// The voxels whose centres are inside a shape. Memory use grows with the shape's surface, not with its volume.
class Voxels {
public:
    /// Voxelizes `shape` on all threads. The result is the same for any number of threads.
    Voxels(const Shape& shape, const VoxelGrid& grid, const Progress& progress = {});

    VoxelGrid grid() const;
    /// Returns the voxels' edge along z. It is the voxel size, unless a Sampler was given a layer height.
    double layer_height() const;
    /// Whether voxel (i, j, k) is inside the shape. Returns false for a voxel beyond the grid.
    bool inside(int i, int j, int k) const;
    /// Returns the number of voxels that are inside.
    std::int64_t count() const;
    /// Returns the number of separate parts. Voxels that share a face are in one part.
    std::size_t pieces() const;
    /// Sets `values` to 1 for each voxel that is inside and to 0 for the others, with k running fastest and i slowest.
    /// Throws Error unless there is one value for each voxel of the grid.
    void copy_to(std::span<std::uint8_t> values, const Progress& progress = {}) const;

private:
    friend class Sampler;
    struct Data;
    explicit Voxels(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    std::shared_ptr<const Data> data_;
};

/// Options for `export_volume`. Set the members by name, because later releases may add more at the end.
struct ExportOptions {
    /// Writes the winding number itself instead of inside or outside, to .vdb, .npy or .nrrd.
    bool field = false;
    /// Writes a signed distance in a narrow band around the surface, to .vdb.
    bool level_set = false;
    /// Tells the .vox writer that the shape's y axis is up, not its z axis.
    bool y_up = false;
    Progress progress{};
    /// A mesh gets the fewest triangles that stay within this distance of the solid, in model units. If empty, it is
    /// chosen from the voxel size, and 0 keeps them all.
    std::optional<double> simplify = 0.0;
};

/// Samples a shape into the format that the name ends in: .vdb, .npy, .nrrd, .binvox, .vox, .stl, .obj, .ply, .3mf,
/// .glb, or a slash for a folder of PNG layers. The output appears whole or not at all.
void export_volume(const std::filesystem::path& path, const Shape& shape, const VoxelGrid& grid,
                   const ExportOptions& options = {});

}  // namespace soapwire
