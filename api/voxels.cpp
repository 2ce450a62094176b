#include "soapwire/voxels.h"

#include <utility>

#include "api/shape_data.h"
#include "api/voxels_data.h"
#include "modeling/common/parallel.h"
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

}  // namespace

VoxelGrid plain_grid(const Grid& grid) {
    return {plain_point(grid.origin), grid.voxel_size, grid.shape};
}

void require_value_per_voxel(const Grid& grid, std::size_t values) {
    if (std::cmp_not_equal(values, grid.size())) {
        throw Error(fmt::format("the grid has {} voxels, and there is room for {} values", grid.size(), values));
    }
}

VolumeOptions volume_options(const ExportOptions& options) {
    return {options.field,        {Method::one_shot, options.progress}, [] {}, options.level_set,
            options.y_up ? 1 : 2, checked_length(options.simplify)};
}

VoxelGrid VoxelGrid::around(const Bounds& bounds, int resolution) {
    return plain_grid(with_own_errors([&] { return Grid::around(checked_box(bounds), resolution); }));
}

Voxels::Voxels(const Shape& shape, const VoxelGrid& grid, const Progress& progress)
    : data_(std::make_shared<const Data>(
          Data{voxelize(shape.data().csg, checked_grid(grid), {Method::one_shot, progress})})) {}

VoxelGrid Voxels::grid() const {
    return plain_grid(data_->volume.grid());
}

double Voxels::layer_height() const {
    return data_->volume.grid().edges().z();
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

void Voxels::copy_to(std::span<std::uint8_t> values, const Progress& progress) const {
    const Volume& volume = data_->volume;
    require_value_per_voxel(volume.grid(), values.size());
    const std::array<int, 3> sides = volume.grid().shape;
    for_each_index(sides[0], progress, [&](std::size_t i) {
        for (int j = 0; j < sides[1]; ++j) {
            const std::span<std::uint8_t> column = values.subspan((i * sides[1] + j) * sides[2], sides[2]);
            std::ranges::fill(column, 0);
            for (const Run run : volume.column(static_cast<int>(i), j)) {
                std::fill(column.begin() + run.begin, column.begin() + run.end, 1);
            }
        }
    });
}

void export_volume(const std::filesystem::path& path, const Shape& shape, const VoxelGrid& grid,
                   const ExportOptions& options) {
    const VolumeOptions own = volume_options(options);
    VolumeOutput output(path);
    output.write(shape.data().csg, checked_grid(grid), own);
    output.commit();
}

}  // namespace soapwire
