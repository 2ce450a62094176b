#include "modeling/volume/grid.h"

#include <cmath>
#include <stdexcept>
#include <string>

namespace soapwire {

Grid Grid::around(const Box3& bounds, int resolution) {
    return centred(bounds, bounds.sizes().maxCoeff() / resolution);
}

Grid Grid::centred(const Box3& bounds, double voxel_size, double layer_height) {
    Grid grid = from_corner(bounds, voxel_size, layer_height);
    grid.origin -= (grid.edges().cwiseProduct(Vec3(grid.shape[0], grid.shape[1], grid.shape[2])) - bounds.sizes()) / 2;
    return grid;
}

Grid Grid::from_corner(const Box3& bounds, double voxel_size, double layer_height) {
    if (bounds.isEmpty() || !std::isfinite(voxel_size) || voxel_size <= 0) {
        throw std::invalid_argument("a grid needs bounds with some extent and a positive voxel size");
    }
    const double rounding = rounding_error(bounds);
    if (voxel_size < 4 * rounding) {
        throw std::invalid_argument("the voxels are too small to tell apart this far from the origin");
    }
    Grid grid{bounds.min(), voxel_size, {1, 1, 1}, layer_height == voxel_size ? 0 : layer_height};
    for (int axis = 0; axis < 3; ++axis) {
        const double count = std::ceil((bounds.sizes()[axis] * (1 - 1e-9) - rounding) / grid.edges()[axis]);
        if (!(count <= max_side)) {
            throw std::invalid_argument("the grid would have more than the limit of " + std::to_string(max_side) +
                                        " voxels a side");
        }
        grid.shape[axis] = std::max(1, static_cast<int>(count));
    }
    return grid;
}

std::vector<double> Grid::centres(int axis) const {
    std::vector<double> result(shape[axis]);
    for (int i = 0; i < shape[axis]; ++i) {
        result[i] = centre(axis, i);
    }
    return result;
}

}  // namespace soapwire
