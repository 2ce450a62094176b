#include "gwn/edge_sum.h"

#include <algorithm>
#include <numeric>

namespace soapwire::gwn {

namespace {

/// Edges in the order of one of their ends, by a counting sort.
struct EdgesByVertex {
    template <class Key>
    EdgesByVertex(std::size_t vertices, std::span<const Edge> unsorted, const Key& key)
        : first(vertices + 1), edges(unsorted.size()) {
        for (const Edge& edge : unsorted) {
            ++first[key(edge)];
        }
        std::partial_sum(first.begin(), first.end(), first.begin());
        for (const Edge& edge : unsorted) {
            edges[--first[key(edge)]] = edge;
        }
    }

    std::vector<std::size_t> first;
    std::vector<Edge> edges;
};

Boundary trace_polygons(std::span<const Vec3> vertices, std::span<const Edge> edges) {
    const EdgesByVertex leaving(vertices.size(), edges, [](const Edge& edge) { return edge[0]; });
    std::vector<std::size_t> next = leaving.first;
    Boundary boundary;
    for (std::size_t start = 0; start < vertices.size(); ++start) {
        std::vector<Vec3> polygon;
        for (std::size_t at = start; next[at] < leaving.first[at + 1]; at = leaving.edges[next[at]++][1]) {
            polygon.push_back(vertices[at]);
        }
        if (!polygon.empty()) {
            boundary.push_back(std::move(polygon));
        }
    }
    return boundary;
}

}  // namespace

EdgeSum sum_edges(std::span<const Vec3> vertices, std::span<const Edge> edges) {
    const auto upper = [](const Edge& edge) { return std::max(edge[0], edge[1]); };
    EdgesByVertex sorted(vertices.size(), edges, [](const Edge& edge) { return std::min(edge[0], edge[1]); });
    EdgeSum sum;
    std::vector<Edge> left;
    for (std::uint32_t low = 0; low < vertices.size(); ++low) {
        const std::span<Edge> own(sorted.edges.data() + sorted.first[low], sorted.first[low + 1] - sorted.first[low]);
        std::ranges::sort(own, {}, upper);
        for (std::size_t i = 0; i < own.size();) {
            const std::uint32_t high = upper(own[i]);
            int uses = 0;
            int net = 0;
            for (; i < own.size() && upper(own[i]) == high; ++i, ++uses) {
                net += own[i][0] == low ? 1 : -1;
            }
            if (high != low && net != 0) {
                left.insert(left.end(), std::abs(net), net > 0 ? Edge{low, high} : Edge{high, low});
                sum.clashes += static_cast<std::size_t>(uses == 2);
            }
        }
    }
    sum.boundary = trace_polygons(vertices, left);
    return sum;
}

}  // namespace soapwire::gwn
