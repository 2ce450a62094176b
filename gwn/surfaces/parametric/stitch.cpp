#include "gwn/surfaces/parametric/stitch.h"

#include <algorithm>

#include "geometry/point_index.h"

namespace soapwire::gwn {

namespace {

/// Rims meet within this share of the model's size, which allows for files that are written with six digits.
constexpr double weld_share = 4e-6;
constexpr int deepest_rim_halving = 16;
constexpr std::uint32_t unwelded = -1;

/// A corner of a rim, with the arc that leads from it to the next.
struct RimPoint {
    CellCorner corner;
    Vec2 bend = Vec2::Zero();
    /// Whether the file says that the neighbouring faces have this same arc.
    bool is_shared = false;
    std::uint32_t vertex = unwelded;
};

using RimPolygon = std::vector<RimPoint>;

/// Adds the points from `from` up to, but not including, `to`.
void follow_rim(const SurfaceMap& map, const RimPoint& from, const CellCorner& to, const ChordTolerance& leeway,
                int depth, RimPolygon& rim) {
    const CellCorner& start = from.corner;
    const CellEdge edge = CellEdge::measure(map, start, to, from.bend);
    const Vec3 along = (to.position - start.position).normalized();
    const auto aside = [&](const Vec3& offset) { return (offset - along.dot(offset) * along).norm(); };
    if (depth == deepest_rim_halving || from.is_shared ||
        aside(edge.middle - start.position) + aside(edge.skew) / 4 <= leeway.at(edge.middle)) {
        rim.push_back(from);
        return;
    }
    const CellCorner middle{(start.uv + to.uv) / 2 + from.bend, edge.middle};
    follow_rim(map, {start, from.bend / 4}, middle, leeway, depth + 1, rim);
    follow_rim(map, {middle, from.bend / 4}, to, leeway, depth + 1, rim);
}

RimPolygon grid_outline(const SurfaceMap& map, const SurfaceGrid& grid) {
    RimPolygon outline;
    const auto add = [&](double u, double v) { outline.push_back({{{u, v}, map({u, v}).position}}); };
    std::for_each(grid[0].begin(), grid[0].end() - 1, [&](double u) { add(u, grid[1].front()); });
    std::for_each(grid[1].begin(), grid[1].end() - 1, [&](double v) { add(grid[0].back(), v); });
    std::for_each(grid[0].rbegin(), grid[0].rend() - 1, [&](double u) { add(u, grid[1].back()); });
    std::for_each(grid[1].rbegin(), grid[1].rend() - 1, [&](double v) { add(grid[0].front(), v); });
    return outline;
}

RimPolygon trim_outline(const SurfaceMap& map, const TrimLoop& loop) {
    RimPolygon outline;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const std::optional<Vec3>& given = loop[i].position;
        outline.push_back({{loop[i].start, given ? *given : map(loop[i].start).position},
                           bend_of(loop, i),
                           given && loop[(i + 1) % loop.size()].position});
    }
    return outline;
}

RimPolygon sample_rim(const SurfaceMap& map, const RimPolygon& outline, const ChordTolerance& leeway) {
    RimPolygon rim;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        follow_rim(map, outline[i], outline[(i + 1) % outline.size()].corner, leeway, 0, rim);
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
                                      const Vec2& bend, const Vec3& point, double weld) {
    const Vec3 chord = to.position - from.position;
    double low = 0;
    double high = 1;
    double share = chord.dot(point - from.position) / chord.squaredNorm();
    // Newton's method along the chord, kept within a bracket.
    for (int step = 0; step < 40 && share > 0 && share < 1; ++step) {
        const SurfacePoint at = map(along_arc(from.uv, to.uv, bend, share));
        const double ahead = chord.dot(point - at.position);
        if (std::abs(ahead) <= 1e-6 * weld * chord.norm() || step == 39) {
            return (point - at.position).norm() <= weld ? std::optional(share) : std::nullopt;
        }
        (ahead > 0 ? low : high) = share;
        share += ahead / chord.dot(at.derivative * (to.uv - from.uv + (4 - 8 * share) * bend));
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
            if (!from.is_shared && vertex != from.vertex && vertex != to.vertex) {
                if (const auto share =
                        share_along_rim(map, from.corner, to.corner, from.bend, vertices.points()[vertex], weld)) {
                    visitors.emplace_back(*share, vertex);
                }
            }
        }
        std::ranges::sort(visitors);
        result.push_back(from);
        // A part of a parabola bends by the square of its share.
        double last = 0;
        for (const auto& [share, vertex] : visitors) {
            const Vec2 uv = along_arc(from.corner.uv, to.corner.uv, from.bend, share);
            if (uv != result.back().corner.uv && uv != to.corner.uv) {
                result.back().bend = (share - last) * (share - last) * from.bend;
                last = share;
                result.push_back(
                    {{uv, vertices.points()[vertex]}, Vec2::Zero(), false, static_cast<std::uint32_t>(vertex)});
            }
        }
        result.back().bend = (1 - last) * (1 - last) * from.bend;
    }
    return result;
}

}  // namespace

Stitching stitch(std::span<const ParametricSurface> surfaces, std::span<const SurfaceGrid> grids,
                 const ChordTolerance& leeway) {
    std::vector<RimPolygon> rims;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        const SurfaceMap& map = surfaces[i].map;
        if (surfaces[i].trims.empty()) {
            rims.push_back(sample_rim(map, grid_outline(map, grids[i]), leeway));
        }
        for (const TrimLoop& loop : surfaces[i].trims) {
            rims.push_back(sample_rim(map, trim_outline(map, loop), leeway));
        }
        owners.resize(rims.size(), i);
    }
    const double weld = ChordTolerance{std::min(weld_share, leeway.share), leeway.model}.at(leeway.model.center());
    const PointIndex vertices(weld_rims(rims, weld));
    Stitching result{std::vector<SurfaceRims>(surfaces.size()), {}};
    std::vector<Edge> edges;
    for (std::size_t i = 0; i < rims.size(); ++i) {
        const RimPolygon rim = with_touching_vertices(surfaces[owners[i]].map, rims[i], vertices, weld);
        SurfaceRims& own = result.rims[owners[i]];
        if (own.rim_size > 0) {
            own.rim_starts.push_back(own.rim_size);
        }
        own.rim_size += rim.size();
        for (std::size_t k = 0; k < rim.size(); ++k) {
            own.corners.push_back(rim[k].corner);
            own.bends.push_back(rim[k].bend);
            edges.push_back({rim[k].vertex, rim[(k + 1) % rim.size()].vertex});
        }
    }
    result.sum = sum_edges(vertices.points(), edges);
    return result;
}

}  // namespace soapwire::gwn
