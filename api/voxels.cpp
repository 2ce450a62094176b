#include "soapwire/voxels.h"

#include "api/shape_data.h"
#include "modeling/io/volumes/volume_export.h"
#include "modeling/volume/pieces.h"

namespace soapwire {

namespace {

Grid checked_grid(const VoxelGrid& given) {
    Grid grid{checked_point(given.origin), given.voxel_size, given.shape};
    // Rebuilding the grid from its bounds validates it, because Grid::from_corner throws for an invalid one.
    with_own_errors([&] { return Grid::from_corner(grid.bounds(), grid.voxel_size); });
    if (std::ranges::min(grid.shape) < 1) {
        throw Error("a grid needs at least one voxel along each axis");
    }
    return grid;
}

VoxelGrid plain_grid(const Grid& grid) {
    return {plain_point(grid.origin), grid.voxel_size, grid.shape};
}

}  // namespace

struct Voxels::Data {
    Volume volume;
};

VoxelGrid VoxelGrid::around(const Bounds& bounds, int resolution) {
    return plain_grid(with_own_errors([&] { return Grid::around(checked_box(bounds), resolution); }));
}

Voxels::Voxels(const Shape& shape, const VoxelGrid& grid, const Progress& progress)
    : data_(std::make_shared<const Data>(
          Data{voxelize(shape.data().csg, checked_grid(grid), {Method::one_shot, progress})})) {}

VoxelGrid Voxels::grid() const {
    return plain_grid(data_->volume.grid());
}

bool Voxels::inside(int i, int j, int k) const {
    return data_->volume.inside(i, j, k);
}

std::int64_t Voxels::count() const {
    return data_->volume.count();
}

std::size_t Voxels::pieces() const {
    return Pieces(data_->volume).all().size();
}

void export_volume(const std::filesystem::path& path, const Shape& shape, const VoxelGrid& grid,
                   const ExportOptions& options) {
    const VolumeOptions own{options.field,        {Method::one_shot, options.progress}, [] {}, options.level_set,
                            options.y_up ? 1 : 2, checked_length(options.simplify)};
    VolumeOutput output(path);
    output.write(shape.data().csg, checked_grid(grid), own);
    output.commit();
}

}  // namespace soapwire
