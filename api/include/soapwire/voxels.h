#pragma once

#include "soapwire/shape.h"

namespace soapwire {

/// Voxel (i, j, k) is a cube with its centre at `origin + (i + ½, j + ½, k + ½) * voxel_size`.
struct VoxelGrid {
    Point origin{};
    double voxel_size = 1;
    std::array<int, 3> shape{1, 1, 1};

    /// Centred on `bounds`, with `resolution` voxels along its longest side.
    static VoxelGrid around(const Bounds& bounds, int resolution);
};

/// The voxels whose centres are inside a shape. Its memory follows the surface, not the volume.
class Voxels {
public:
    /// On all threads, and the same on any number of them.
    Voxels(const Shape& shape, const VoxelGrid& grid, const Progress& progress = {});

    VoxelGrid grid() const;
    /// False beyond the grid.
    bool inside(int i, int j, int k) const;
    std::int64_t count() const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

/// Set its members by name: later releases may add more at its end.
struct ExportOptions {
    /// The winding number itself, to .vdb, .npy or .nrrd.
    bool field = false;
    /// A signed distance in a narrow band, to .vdb.
    bool level_set = false;
    /// For .vox: the shape's y is up, not its z.
    bool y_up = false;
    Progress progress{};
};

/// Samples a shape into the format that the name ends in: .vdb, .npy, .nrrd, .binvox, .vox, .stl, .obj, .ply, or a
/// slash for a folder of PNG layers. The output appears whole or not at all.
void export_volume(const std::filesystem::path& path, const Shape& shape, const VoxelGrid& grid,
                   const ExportOptions& options = {});

}  // namespace soapwire
