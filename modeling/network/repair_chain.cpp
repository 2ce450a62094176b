#include "modeling/network/repair_chain.h"

#include <algorithm>
#include <map>

#include "modeling/network/canonical_frame.h"

namespace soapwire {
namespace {

std::vector<Wire> in_own_order(std::vector<Wire> wires) {
    std::vector<std::span<const Vec3>> all(wires.size());
    std::ranges::transform(wires, all.begin(), [](const Wire& wire) { return std::span(wire.points); });
    const OwnFrame frame(all);
    std::multimap<std::array<OwnFrame::Key, 3>, Wire> sorted;
    for (Wire& wire : wires) {
        wire.is_reversed = frame.key(Polyline(wire.points.rbegin(), wire.points.rend())) < frame.key(wire.points);
        if (wire.is_reversed) {
            std::ranges::reverse(wire.points);
            std::ranges::reverse(wire.curves);
            std::ranges::reverse(wire.anchors);
        }
        wire.arcs = arc_lengths(wire.points);
        const auto key = frame.key(wire.points);
        sorted.emplace(key, std::move(wire));
    }
    std::ranges::transform(sorted, wires.begin(), [](auto& entry) { return std::move(entry.second); });
    return wires;
}

}  // namespace

std::size_t Wire::segment(double arc) const {
    return segment_at(arcs, arc);
}

Vec3 Wire::at(double arc) const {
    const std::size_t i = segment(arc);
    const double share = std::max(0.0, (arc - arcs[i]) / (arcs[i + 1] - arcs[i]));
    return share < 1 ? Vec3(points[i] + share * (points[i + 1] - points[i])) : points[i + 1];
}

Vec3 Wire::direction(double arc, double reach) const {
    const double step = std::max(reach, 1e-6 * length());
    return (at(arc + step) - at(arc - step)).normalized();
}

std::vector<Wire> find_wires(const Network& network) {
    std::vector<std::vector<Step>> leaving(network.junctions.size());
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        leaving[index(network.curves[i].from)].push_back({CurveId{i}, true});
        leaving[index(network.curves[i].to)].push_back({CurveId{i}, false});
    }
    const auto degree = [&](JunctionId junction) { return leaving[index(junction)].size(); };
    // The tip of a stroke that turns back on itself has one curve too, but is no end that fell short.
    std::vector<bool> is_stroke_end(network.junctions.size());
    for (const std::vector<Step>& route : network.routes) {
        if (!route.empty()) {
            is_stroke_end[index(network.tail(route.front()))] = true;
            is_stroke_end[index(network.head(route.back()))] = true;
        }
    }
    std::vector<bool> taken(network.curves.size());
    std::vector<Wire> wires;
    const auto follow = [&](Step step) {
        std::vector<Step> steps;
        Wire& wire = wires.emplace_back();
        while (!taken[index(step.curve)]) {
            taken[index(step.curve)] = true;
            steps.push_back(step);
            wire.curves.insert(wire.curves.end(), network[step.curve].points.size() - 1, step.curve);
            if (const std::vector<Step>& onward = leaving[index(network.head(step))]; onward.size() == 2) {
                step = onward[onward[0] == step.reversed() ? 1 : 0];
            }
        }
        wire.points = network.trace(steps);
        const std::array ends{network.tail(steps.front()), network.head(steps.back())};
        wire.is_ring = degree(ends[0]) == 2;
        for (int end = 0; end < 2; ++end) {
            wire.anchors[end] = degree(ends[end]) > 2 || (!wire.is_ring && !is_stroke_end[index(ends[end])])
                                    ? std::optional(ends[end])
                                    : std::nullopt;
        }
    };
    // What is left after the wires with ends is rings.
    for (const bool rings : {false, true}) {
        for (std::size_t i = 0; i < 2 * network.curves.size(); ++i) {
            const Step step{CurveId{i / 2}, i % 2 == 0};
            if (!taken[i / 2] && (rings || degree(network.tail(step)) != 2)) {
                follow(step);
            }
        }
    }
    return in_own_order(std::move(wires));
}

}  // namespace soapwire
