#include "gwn/reference/spherical_graph.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace soapwire::gwn {
namespace {

struct ArcGeometry {
    Direction start;
    Direction end;
    Direction pole;  // The pole of the arc's great circle, on the arc's left.
    Box3 box;
};

/// A place where an arc is crossed.
struct Cut {
    std::size_t arc = 0;
    long double along = 0;  // The share of the chord.
    std::size_t node = 0;
    long double heading = 0;
};

/// A half-edge that leaves a node, and its direction there as an angle from any fixed one.
struct Spoke {
    std::size_t node = 0;
    long double heading = 0;
    std::size_t half_edge = 0;
};

ArcGeometry measure(const Direction& start, const Direction& end) {
    // The product with the short difference or sum stays accurate for ends that are nearly equal or nearly opposite.
    const Direction offset = start.dot(end) > 0 ? Direction(end - start) : Direction(end + start);
    Box3 box(start.cast<double>());
    box.extend(end.cast<double>());
    const double sagitta = static_cast<double>((end - start).squaredNorm()) / 4 + 1e-15;
    return {start, end, start.cross(offset).normalized(),
            Box3(box.min().array() - sagitta, box.max().array() + sagitta)};
}

void cut_if_crossing(const std::vector<ArcGeometry>& geometry, std::size_t i, std::size_t j, std::size_t first_node,
                     std::vector<Cut>& cuts) {
    const ArcGeometry& a = geometry[i];
    const ArcGeometry& b = geometry[j];
    const long double a_start = b.pole.dot(a.start);
    const long double a_end = b.pole.dot(a.end);
    const long double b_start = a.pole.dot(b.start);
    const long double b_end = a.pole.dot(b.end);
    // Each straddles the other's circle, and in opposite senses: otherwise they do so on opposite sides of the sphere.
    const bool leftwards = b_end > 0;
    if ((b_start > 0) == leftwards || (a_start > 0) != leftwards || (a_end > 0) == leftwards) {
        return;
    }
    const long double angle = std::atan2(a.pole.cross(b.pole).norm(), a.pole.dot(b.pole));
    const std::size_t node = first_node + cuts.size() / 2;
    cuts.push_back({i, a_start / (a_start - a_end), node, 0});
    cuts.push_back({j, b_start / (b_start - b_end), node, leftwards ? angle : -angle});
}

/// Sweeps along the axis on which the arcs spread most, and tests those whose boxes overlap. Sorted along each arc.
std::vector<Cut> find_cuts(const std::vector<Arc>& arcs, const std::vector<ArcGeometry>& geometry,
                           std::size_t first_node) {
    Box3 all;
    for (const ArcGeometry& arc : geometry) {
        all.extend(arc.end.cast<double>());
    }
    int axis = 0;
    all.sizes().maxCoeff(&axis);
    std::vector<std::size_t> order(arcs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return geometry[i].box.min()[axis]; });

    std::vector<Cut> cuts;
    for (auto i = order.begin(); i != order.end(); ++i) {
        const Box3& box = geometry[*i].box;
        for (auto j = i + 1; j != order.end() && geometry[*j].box.min()[axis] <= box.max()[axis]; ++j) {
            const Arc& a = arcs[*i];
            const Arc& b = arcs[*j];
            const bool joined = a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to;
            if (!joined && box.intersects(geometry[*j].box)) {
                cut_if_crossing(geometry, *i, *j, first_node, cuts);
            }
        }
    }
    std::ranges::sort(cuts, {}, [](const Cut& cut) { return std::pair(cut.arc, cut.along); });
    return cuts;
}

/// The heading at `place` of the great circle with this pole.
long double heading_at(const Direction& place, const Direction& pole) {
    const Direction east = place.unitOrthogonal();
    return std::atan2(pole.dot(place.cross(east)), pole.dot(east));
}

/// A face turns into the spoke that is next clockwise from the one it came in by.
void link_around_nodes(std::vector<Spoke>& spokes, std::vector<HalfEdge>& half_edges) {
    std::ranges::sort(spokes, {}, [](const Spoke& spoke) { return std::pair(spoke.node, spoke.heading); });
    for (auto first = spokes.begin(); first != spokes.end();) {
        const auto last = std::find_if(first, spokes.end(), [&](const Spoke& s) { return s.node != first->node; });
        for (auto spoke = first; spoke != last; ++spoke) {
            const auto before = (spoke == first ? last : spoke) - 1;
            HalfEdge& incoming = half_edges[spoke->half_edge ^ 1U];
            incoming.next = before->half_edge;
            incoming.corner = spoke->heading - before->heading + (spoke == first ? 2 * pi : 0);
        }
        first = last;
    }
}

}  // namespace

std::vector<HalfEdge> build_spherical_graph(const std::vector<Direction>& directions, const std::vector<Arc>& arcs) {
    std::vector<ArcGeometry> geometry;
    geometry.reserve(arcs.size());
    for (const Arc& arc : arcs) {
        geometry.push_back(measure(directions[arc.from], directions[arc.to]));
    }
    const std::vector<Cut> cuts = find_cuts(arcs, geometry, directions.size());

    std::vector<HalfEdge> half_edges;
    std::vector<Spoke> spokes;
    auto cut = cuts.begin();
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        const ArcGeometry& arc = geometry[i];
        spokes.push_back({arcs[i].from, heading_at(arc.start, arc.pole), half_edges.size()});
        half_edges.insert(half_edges.end(), 2, {i});
        for (; cut != cuts.end() && cut->arc == i; ++cut) {
            spokes.push_back({cut->node, cut->heading + (cut->heading > 0 ? -pi : pi), half_edges.size() - 1});
            spokes.push_back({cut->node, cut->heading, half_edges.size()});
            half_edges.insert(half_edges.end(), 2, {i});
        }
        spokes.push_back({arcs[i].to, heading_at(arc.end, -arc.pole), half_edges.size() - 1});
    }
    link_around_nodes(spokes, half_edges);
    return half_edges;
}

}  // namespace soapwire::gwn
