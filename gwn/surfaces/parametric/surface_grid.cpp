#include "gwn/surfaces/parametric/surface_grid.h"

#include <algorithm>
#include <stdexcept>

namespace soapwire::gwn {

namespace {

constexpr int least_grid_parts = 8;
constexpr std::size_t most_grid_cells = 1 << 17;
constexpr int most_grid_rounds = 16;

std::vector<CellCorner> grid_corners(const ParametricSurface& surface, const SurfaceGrid& grid) {
    std::vector<CellCorner> corners;
    corners.reserve(grid[0].size() * grid[1].size());
    for (const double u : grid[0]) {
        for (const double v : grid[1]) {
            corners.push_back({{u, v}, surface.map({u, v}).position});
            if (!corners.back().position.allFinite()) {
                throw std::invalid_argument("a surface has a point that is not finite");
            }
        }
    }
    return corners;
}

/// Whether it halved any gap.
bool refine_grid(const ParametricSurface& surface, const ChordTolerance& leeway, SurfaceGrid& grid) {
    const std::vector<CellCorner> corners = grid_corners(surface, grid);
    const auto stray = [&](const CellCorner& a, const CellCorner& b) {
        const CellEdge edge = CellEdge::measure(surface.map, a, b);
        return ((edge.middle - (a.position + b.position) / 2).norm() + edge.skew.norm() / 4) / leeway.at(edge.middle);
    };
    const std::size_t rows = grid[1].size();
    std::array<std::vector<bool>, 2> halved{std::vector<bool>(grid[0].size()), std::vector<bool>(rows)};
    for (std::size_t k = 0; k < corners.size(); ++k) {
        const std::size_t i = k / rows;
        const std::size_t j = k % rows;
        halved[0][i] = halved[0][i] || (i + 1 < grid[0].size() && stray(corners[k], corners[k + rows]) > 1);
        halved[1][j] = halved[1][j] || (j + 1 < rows && stray(corners[k], corners[k + 1]) > 1);
    }
    // A twist shows only on the diagonals.
    for (std::size_t k = 0; k + rows < corners.size(); ++k) {
        if (k % rows + 1 < rows && !halved[0][k / rows] && !halved[1][k % rows] &&
            stray(corners[k], corners[k + rows + 1]) > 3) {
            halved[0][k / rows] = halved[1][k % rows] = true;
        }
    }
    SurfaceGrid finer;
    for (int axis = 0; axis < 2; ++axis) {
        for (std::size_t i = 0; i < grid[axis].size(); ++i) {
            finer[axis].push_back(grid[axis][i]);
            if (halved[axis][i]) {
                finer[axis].push_back((grid[axis][i] + grid[axis][i + 1]) / 2);
            }
        }
    }
    const std::size_t count = finer[0].size() * finer[1].size();
    if (count == corners.size() || count > std::max(most_grid_cells, 2 * corners.size())) {
        return false;
    }
    grid = std::move(finer);
    return count <= most_grid_cells;
}

/// Walks uphill along `direction` in ever shorter steps.
CellCorner climb(const ParametricSurface& surface, CellCorner top, const Vec3& direction) {
    const Box2 domain(Vec2(surface.breaks[0].front(), surface.breaks[1].front()),
                      Vec2(surface.breaks[0].back(), surface.breaks[1].back()));
    double share = 1.0 / 32;
    for (int round = 0; round < 200 && share > 1e-7; ++round) {
        const CellCorner start = top;
        for (const Vec2& step : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
            const Vec2 uv =
                (start.uv + share * step.cwiseProduct(domain.sizes())).cwiseMax(domain.min()).cwiseMin(domain.max());
            if (const Vec3 position = surface.map(uv).position; direction.dot(position - top.position) > 0) {
                top = {uv, position};
            }
        }
        share /= top.uv == start.uv ? 2 : 1;
    }
    return top;
}

/// The box around a trimming loop's image. Along each arc, a coordinate peaks about where its parabola does.
Box3 loop_bounds(const SurfaceMap& map, const TrimLoop& loop) {
    Box3 box;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const auto at = [&](double share) {
            return map(along_arc(loop[i].start, loop[(i + 1) % loop.size()].start, bend_of(loop, i), share)).position;
        };
        const std::array points{at(0), at(0.5), at(1)};
        box.extend(points[0]).extend(points[1]);
        const Vec3 peaks = (points[0] - points[2]).cwiseQuotient(4 * (points[0] - 2 * points[1] + points[2]));
        for (const double peak : peaks) {
            if (std::abs(peak) < 0.5) {
                box.extend(at(0.5 + peak));
            }
        }
    }
    return box;
}

}  // namespace

SurfaceGrid even_grid(const ParametricSurface& surface, int least) {
    SurfaceGrid grid;
    for (int axis = 0; axis < 2; ++axis) {
        const std::vector<double>& breaks = surface.breaks[axis];
        if (breaks.size() < 2 || std::ranges::adjacent_find(breaks, std::greater_equal()) != breaks.end()) {
            throw std::invalid_argument("a surface needs two or more ascending breaks along u and along v");
        }
        const int gaps = static_cast<int>(breaks.size()) - 1;
        const int parts = std::max(2, (least + gaps - 1) / gaps);
        for (int i = 0; i < gaps * parts; ++i) {
            grid[axis].push_back(
                std::lerp(breaks[i / parts], breaks[i / parts + 1], static_cast<double>(i % parts) / parts));
        }
        grid[axis].push_back(breaks.back());
    }
    return grid;
}

SurfaceGrid fitted_grid(const ParametricSurface& surface, const ChordTolerance& leeway) {
    SurfaceGrid grid = even_grid(surface, least_grid_parts);
    for (int round = 0; round < most_grid_rounds && refine_grid(surface, leeway, grid); ++round) {
    }
    return grid;
}

Box3 sampled_bounds(const ParametricSurface& surface, const SurfaceGrid& grid) {
    Box3 box;
    for (const CellCorner& corner : grid_corners(surface, grid)) {
        box.extend(corner.position);
    }
    return box;
}

Box3 tight_bounds(const ParametricSurface& surface) {
    std::vector<CellCorner> corners =
        grid_corners(surface, even_grid(surface, (surface.trims.empty() ? 4 : 2) * least_grid_parts));
    Box3 box;
    std::vector<Polygon> outlines;
    for (const TrimLoop& loop : surface.trims) {
        box.extend(loop_bounds(surface.map, loop));
        outlines.push_back(outline_of(loop));
    }
    const auto is_cut_away = [&](const CellCorner& corner) {
        return !outlines.empty() &&
               std::ranges::count_if(outlines, [&](const Polygon& outline) { return encloses(outline, corner.uv); }) %
                       2 ==
                   0;
    };
    std::erase_if(corners, is_cut_away);
    for (int face = 0; face < 6 && !corners.empty(); ++face) {
        const Vec3 direction = (face < 3 ? 1 : -1) * Vec3::Unit(face % 3);
        const auto height = [&](const CellCorner& corner) { return direction.dot(corner.position); };
        const CellCorner start = std::ranges::max(corners, {}, height);
        const CellCorner top = climb(surface, start, direction);
        box.extend(is_cut_away(top) ? start.position : top.position);
    }
    return box;
}

}  // namespace soapwire::gwn
