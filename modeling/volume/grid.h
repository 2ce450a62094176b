#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/polyline.h"

namespace soapwire {

/// Voxels, which are cubes unless they have a `layer_height`. Voxel (i, j, k) has its centre at `origin + (i + ½, j +
/// ½, k + ½) * voxel_size`.
///
/// The functions that make a grid give each axis the fewest voxels that cover the bounds, allowing for rounding. They
/// throw std::invalid_argument for a grid with more than `max_side` voxels a side, or with voxels too small for the
/// precision of their coordinates.
struct Grid {
    static constexpr int max_side = 1 << 15;

    Vec3 origin = Vec3::Zero();
    double voxel_size = 1;
    std::array<int, 3> shape{1, 1, 1};
    /// The voxels' edge along z if they are not cubes, and otherwise 0.
    double layer_height = 0;

    /// Makes a grid centred on `bounds`, with `resolution` voxels along the longest side.
    static Grid around(const Box3& bounds, int resolution);
    /// Makes a grid centred on `bounds`.
    static Grid centred(const Box3& bounds, double voxel_size, double layer_height = 0);
    /// Makes a grid with its origin at the low corner of `bounds`.
    static Grid from_corner(const Box3& bounds, double voxel_size, double layer_height = 0);

    std::int64_t size() const { return std::int64_t{shape[0]} * shape[1] * shape[2]; }
    Vec3 edges() const { return {voxel_size, voxel_size, layer_height > 0 ? layer_height : voxel_size}; }
    double centre(int axis, int index) const { return origin[axis] + (index + 0.5) * edges()[axis]; }
    std::vector<double> centres(int axis) const;
    Box3 bounds() const { return {origin, origin + edges().cwiseProduct(Vec3(shape[0], shape[1], shape[2]))}; }
};

}  // namespace soapwire
