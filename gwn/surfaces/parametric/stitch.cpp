#include "gwn/surfaces/parametric/stitch.h"

#include <algorithm>

#include "geometry/point_index.h"

namespace soapwire::gwn {

namespace {

/// Rims meet within this share of the model's size, which allows for files that are written with six digits.
constexpr double weld_share = 4e-6;
constexpr int deepest_rim_halving = 16;
constexpr std::uint32_t unwelded = -1;

struct RimPoint {
    CellCorner corner;
    std::uint32_t vertex = unwelded;
};

using RimPolygon = std::vector<RimPoint>;

/// Adds the points from `from` up to, but not including, `to`.
void follow_rim(const SurfaceMap& map, const CellCorner& from, const CellCorner& to, const ChordTolerance& leeway,
                int depth, RimPolygon& rim) {
    const CellEdge edge = CellEdge::measure(map, from, to);
    const Vec3 along = (to.position - from.position).normalized();
    const auto aside = [&](const Vec3& offset) { return (offset - along.dot(offset) * along).norm(); };
    if (depth == deepest_rim_halving ||
        aside(edge.middle - from.position) + aside(edge.skew) / 4 <= leeway.at(edge.middle)) {
        rim.push_back({from});
        return;
    }
    const CellCorner middle{(from.uv + to.uv) / 2, edge.middle};
    follow_rim(map, from, middle, leeway, depth + 1, rim);
    follow_rim(map, middle, to, leeway, depth + 1, rim);
}

RimPolygon sample_rim(const SurfaceMap& map, const SurfaceGrid& grid, const ChordTolerance& leeway) {
    std::vector<CellCorner> outline;
    const auto add = [&](double u, double v) { outline.push_back({{u, v}, map({u, v}).position}); };
    std::for_each(grid[0].begin(), grid[0].end() - 1, [&](double u) { add(u, grid[1].front()); });
    std::for_each(grid[1].begin(), grid[1].end() - 1, [&](double v) { add(grid[0].back(), v); });
    std::for_each(grid[0].rbegin(), grid[0].rend() - 1, [&](double u) { add(u, grid[1].back()); });
    std::for_each(grid[1].rbegin(), grid[1].rend() - 1, [&](double v) { add(grid[0].front(), v); });
    RimPolygon rim;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        follow_rim(map, outline[i], outline[(i + 1) % outline.size()], leeway, 0, rim);
    }
    return rim;
}

/// Gives the rims' points their vertices, and returns those.
std::vector<Vec3> weld_rims(std::vector<RimPolygon>& rims, double weld) {
    std::vector<RimPoint*> all;
    std::vector<Vec3> places;
    for (RimPolygon& rim : rims) {
        for (RimPoint& point : rim) {
            all.push_back(&point);
            places.push_back(point.corner.position);
        }
    }
    const PointIndex search(std::move(places));
    std::vector<Vec3> vertices;
    for (const RimPoint* point : all) {
        if (point->vertex != unwelded) {
            continue;
        }
        vertices.push_back(point->corner.position);
        for (const std::size_t i : search.within(vertices.back(), weld)) {
            if (all[i]->vertex == unwelded) {
                all[i]->corner.position = vertices.back();
                all[i]->vertex = static_cast<std::uint32_t>(vertices.size() - 1);
            }
        }
    }
    return vertices;
}

/// How far from `from` to `to` the rim passes through `point`, if it does so between them.
std::optional<double> share_along_rim(const SurfaceMap& map, const CellCorner& from, const CellCorner& to,
                                      const Vec3& point, double weld) {
    const Vec3 chord = to.position - from.position;
    double low = 0;
    double high = 1;
    double share = chord.dot(point - from.position) / chord.squaredNorm();
    // Newton's method along the chord, kept within a bracket.
    for (int step = 0; step < 40 && share > 0 && share < 1; ++step) {
        const SurfacePoint at = map(from.uv + share * (to.uv - from.uv));
        const double ahead = chord.dot(point - at.position);
        if (std::abs(ahead) <= 1e-6 * weld * chord.norm() || step == 39) {
            return (point - at.position).norm() <= weld ? std::optional(share) : std::nullopt;
        }
        (ahead > 0 ? low : high) = share;
        share += ahead / chord.dot(at.derivative * (to.uv - from.uv));
        share = share > low && share < high ? share : (low + high) / 2;
    }
    return {};
}

/// Returns the rim with every vertex of any rim that lies on it inserted, which removes T-junctions.
RimPolygon with_touching_vertices(const SurfaceMap& map, const RimPolygon& rim, const PointIndex& vertices,
                                  double weld) {
    RimPolygon result;
    for (std::size_t i = 0; i < rim.size(); ++i) {
        const RimPoint& from = rim[i];
        const RimPoint& to = rim[(i + 1) % rim.size()];
        const Vec3 half = (to.corner.position - from.corner.position) / 2;
        std::vector<std::pair<double, std::size_t>> visitors;
        for (const std::size_t vertex : vertices.within(from.corner.position + half, half.norm())) {
            if (vertex != from.vertex && vertex != to.vertex) {
                if (const auto share = share_along_rim(map, from.corner, to.corner, vertices.points()[vertex], weld)) {
                    visitors.emplace_back(*share, vertex);
                }
            }
        }
        std::ranges::sort(visitors);
        result.push_back(from);
        for (const auto& [share, vertex] : visitors) {
            const Vec2 uv = from.corner.uv + share * (to.corner.uv - from.corner.uv);
            if (uv != result.back().corner.uv && uv != to.corner.uv) {
                result.push_back({{uv, vertices.points()[vertex]}, static_cast<std::uint32_t>(vertex)});
            }
        }
    }
    return result;
}

}  // namespace

Stitching stitch(std::span<const ParametricSurface> surfaces, std::span<const SurfaceGrid> grids,
                 const ChordTolerance& leeway) {
    std::vector<RimPolygon> rims;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        rims.push_back(sample_rim(surfaces[i].map, grids[i], leeway));
    }
    const double weld = ChordTolerance{std::min(weld_share, leeway.share), leeway.model}.at(leeway.model.center());
    const PointIndex vertices(weld_rims(rims, weld));
    Stitching result;
    std::vector<Edge> edges;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        const RimPolygon rim = with_touching_vertices(surfaces[i].map, rims[i], vertices, weld);
        result.rims.emplace_back();
        for (std::size_t k = 0; k < rim.size(); ++k) {
            result.rims.back().push_back(rim[k].corner);
            edges.push_back({rim[k].vertex, rim[(k + 1) % rim.size()].vertex});
        }
    }
    result.sum = sum_edges(vertices.points(), edges);
    return result;
}

}  // namespace soapwire::gwn
