#include "gwn/acceleration/paired_edges.h"

#include "geometry/point_index.h"

namespace soapwire::gwn {

namespace {

/// The gaps between the ends of two twins add up to at most this share of their length.
constexpr double widest_twin_gap = 0.6;
/// An edge's twin is sought among this many edges, whose middles are nearest to its own.
constexpr std::size_t twin_candidates = 4;
constexpr std::uint32_t no_twin = -1;

/// For each vertex that draws, the vertex whose edge is its edge's twin.
std::vector<std::uint32_t> find_twins(const Paths& paths) {
    std::vector<std::uint32_t> edges;
    std::vector<Vec3> middles;
    for (std::uint32_t i = 1; i < paths.size(); ++i) {
        if (paths[i].draws) {
            edges.push_back(i);
            middles.emplace_back((paths[i - 1].place + paths[i].place) / 2);
        }
    }
    const PointIndex index(std::move(middles));
    std::vector<std::uint32_t> twins(paths.size(), no_twin);
    for (std::size_t k = 0; k < edges.size(); ++k) {
        const std::uint32_t own = edges[k];
        if (twins[own] != no_twin) {
            continue;
        }
        double least = widest_twin_gap * (paths[own].place - paths[own - 1].place).norm();
        for (const std::size_t near : index.nearest(index.points()[k], twin_candidates)) {
            const std::uint32_t other = edges[near];
            const double gap =
                (paths[own].place - paths[other - 1].place).norm() + (paths[own - 1].place - paths[other].place).norm();
            if (other != own && twins[other] == no_twin && gap < least) {
                least = gap;
                twins[own] = other;
            }
        }
        if (twins[own] != no_twin) {
            twins[twins[own]] = own;
        }
    }
    return twins;
}

}  // namespace

Paths with_paired_edges(Paths paths) {
    const std::vector<std::uint32_t> twins = find_twins(paths);
    const auto edges = static_cast<std::size_t>(std::ranges::count_if(paths, &PathPoint::draws));
    const std::size_t paired = twins.size() - std::ranges::count(twins, no_twin);
    if (2 * paired < edges) {
        return paths;
    }
    // An edge is named by the vertex that it ends at. After the last edge of a polygon comes its first.
    std::vector<std::uint32_t> next(paths.size());
    for (std::uint32_t i = 0, start = 0; i < paths.size(); ++i) {
        start = paths[i].draws ? start : i;
        next[i] = (i + 1 < paths.size() && paths[i + 1].draws ? i : start) + 1;
    }
    Paths result;
    result.reserve(5 * paired / 2 + edges + edges / 2);
    std::vector<bool> is_traced(paths.size());
    for (std::uint32_t edge = 1; edge < paths.size(); ++edge) {
        if (!paths[edge].draws) {
            continue;
        }
        const Vec3& start = paths[edge - 1].place;
        if (const std::uint32_t twin = twins[edge]; twin != no_twin && twin > edge) {
            result.insert(result.end(),
                          {{start, false}, paths[edge], {paths[twin - 1].place, true}, paths[twin], {start, true}});
        }
        // What is left of a paired edge leads from its start to its twin's end.
        if (!is_traced[edge]) {
            result.push_back({start, false});
        }
        for (std::uint32_t at = edge; !is_traced[at];) {
            is_traced[at] = true;
            const std::uint32_t end = twins[at] == no_twin ? at : twins[at];
            result.push_back(paths[end]);
            at = next[end];
        }
    }
    return result;
}

}  // namespace soapwire::gwn
