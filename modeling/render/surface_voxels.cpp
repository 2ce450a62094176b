#include "modeling/render/surface_voxels.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "modeling/common/parallel.h"

namespace soapwire {
namespace {

/// Normals are averaged over a ball of this radius, which hides the steps of the voxels.
constexpr int smoothing_radius = 4;

Volume coarsened(const Volume& volume, int factor) {
    const std::array<int, 3>& fine = volume.grid().shape;
    Grid grid = volume.grid();
    std::ranges::transform(fine, grid.shape.begin(), [&](int side) { return (side + factor - 1) / factor; });
    Volume result(grid);
    for_each_index(grid.shape[0], {}, [&](int i) {
        for (int j = 0; j < grid.shape[1]; ++j) {
            gwn::Runs all;
            for (int x = i * factor; x < std::min(fine[0], (i + 1) * factor); ++x) {
                for (int y = j * factor; y < std::min(fine[1], (j + 1) * factor); ++y) {
                    all = gwn::unite(all, volume.column(x, y));
                }
            }
            gwn::Runs runs;
            for (const Run run : all) {
                gwn::append(runs, {run.begin / factor, (run.end + factor - 1) / factor});
            }
            result.add_column(i, runs);
        }
    });
    return result;
}

std::span<const Run> column_or_none(const Volume& volume, int i, int j) {
    const bool exists = i >= 0 && j >= 0 && i < volume.grid().shape[0] && j < volume.grid().shape[1];
    return exists ? volume.column(i, j) : std::span<const Run>();
}

Eigen::Vector3f smooth_normal(const Volume& volume, int i, int j, int k) {
    constexpr int squared_radius = smoothing_radius * (smoothing_radius + 1);
    Eigen::Vector3f moment = Eigen::Vector3f::Zero();
    for (int x = -smoothing_radius; x <= smoothing_radius; ++x) {
        for (int y = -smoothing_radius; y <= smoothing_radius; ++y) {
            const int room = squared_radius - x * x - y * y;
            const int reach = room < 0 ? -1 : static_cast<int>(std::sqrt(room));
            for (const Run run : column_or_none(volume, i + x, j + y)) {
                const int low = std::max(run.begin - k, -reach);
                const int high = std::min(run.end - 1 - k, reach);
                moment -= std::max(0, high - low + 1) * Eigen::Vector3f(x, y, (low + high) / 2.0F);
            }
        }
    }
    // This threshold is a quarter of the moment at a flat wall.
    constexpr float clear_moment = 0.2F * squared_radius * squared_radius;
    return moment / std::max(moment.norm(), clear_moment);
}

void add_column_skin(const Volume& volume, int i, int j, std::vector<SurfaceVoxel>& surface_voxels) {
    const std::span<const Run> own = volume.column(i, j);
    std::vector<std::pair<int, unsigned>> faces;
    for (int side = 0; side < 4 && !own.empty(); ++side) {
        const int step = side % 2 == 0 ? -1 : 1;
        const auto beside = side < 2 ? column_or_none(volume, i + step, j) : column_or_none(volume, i, j + step);
        for (const Run run : gwn::subtract(own, beside)) {
            for (int k = run.begin; k < run.end; ++k) {
                faces.emplace_back(k, 1U << side);
            }
        }
    }
    for (const Run run : own) {
        faces.emplace_back(run.begin, 1U << 4U);
        faces.emplace_back(run.end - 1, 1U << 5U);
    }
    std::ranges::sort(faces);
    int last = -1;
    for (const auto& [k, face] : faces) {
        if (std::exchange(last, k) != k) {
            surface_voxels.push_back({Eigen::Vector3f(i, j, k), smooth_normal(volume, i, j, k)});
        }
        surface_voxels.back().bare_faces |= face;
    }
}

}  // namespace

std::vector<SurfaceVoxel> find_surface_voxels(const Volume& volume, int max_side) {
    const std::array<int, 3>& shape = volume.grid().shape;
    if (const int factor = (std::ranges::max(shape) + max_side - 1) / max_side; factor > 1) {
        return find_surface_voxels(coarsened(volume, factor), max_side);
    }
    std::vector<std::vector<SurfaceVoxel>> rows(shape[0]);
    for_each_index(rows.size(), {}, [&](int i) {
        for (int j = 0; j < shape[1]; ++j) {
            add_column_skin(volume, i, j, rows[i]);
        }
    });
    std::vector<SurfaceVoxel> surface_voxels;
    for (const std::vector<SurfaceVoxel>& row : rows) {
        surface_voxels.insert(surface_voxels.end(), row.begin(), row.end());
    }
    return surface_voxels;
}

}  // namespace soapwire
