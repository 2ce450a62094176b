#include "modeling/network/repair_chain.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

namespace soapwire {
namespace {

/// A connected piece is a wireframe of its own if three or more curves meet at this many of its junctions.
constexpr int fewest_wireframe_junctions = 8;

/// For each junction, the number of its connected piece if that is a wireframe.
std::vector<std::optional<std::size_t>> wireframes_of(const Network& network, const std::vector<int>& degrees) {
    boost::disjoint_sets_with_storage<> pieces(degrees.size());
    std::ranges::for_each(network.curves,
                          [&](const Curve& curve) { pieces.union_set(index(curve.from), index(curve.to)); });
    std::vector<int> meetings(degrees.size());
    for (std::size_t i = 0; i < degrees.size(); ++i) {
        meetings[pieces.find_set(i)] += degrees[i] > 2 ? 1 : 0;
    }
    std::vector<std::optional<std::size_t>> wireframes(degrees.size());
    for (std::size_t i = 0; i < degrees.size(); ++i) {
        if (meetings[pieces.find_set(i)] >= fewest_wireframe_junctions) {
            wireframes[i] = pieces.find_set(i);
        }
    }
    return wireframes;
}

}  // namespace

std::size_t RepairChain::segment(double arc) const {
    return segment_at(arcs, arc);
}

Vec3 RepairChain::at(double arc) const {
    const std::size_t i = segment(arc);
    const double share = std::max(0.0, (arc - arcs[i]) / (arcs[i + 1] - arcs[i]));
    return share < 1 ? Vec3(points[i] + share * (points[i + 1] - points[i])) : points[i + 1];
}

double RepairChain::sag(double arc) const {
    // A turn by more than this is a corner, and says nothing about the curve beside it.
    constexpr double corner = 0.6;
    const std::size_t i = segment(arc);
    double turn = 0;
    double shortest = arcs[i + 1] - arcs[i];
    for (std::size_t j = std::max<std::size_t>(i, 1); j <= i + 1 && j + 1 < points.size(); ++j) {
        const double own = angle_between(points[j] - points[j - 1], points[j + 1] - points[j]);
        turn = own < corner ? std::max(turn, own) : turn;
        shortest = std::min(shortest, 2 * std::min(arcs[j] - arcs[j - 1], arcs[j + 1] - arcs[j]));
    }
    return turn * shortest / 8;
}

Vec3 RepairChain::direction(double arc, double reach) const {
    const double step = std::max(reach, 1e-6 * length());
    if (is_ring) {
        const double around = std::min(step, length() / 8);
        return (at(std::fmod(arc + around, length())) - at(std::fmod(arc + length() - around, length()))).normalized();
    }
    return (at(arc + step) - at(arc - step)).normalized();
}

std::vector<RepairChain> find_repair_chains(const Network& network) {
    const std::vector<CurveId> curves = network.curve_ids();
    std::vector<Chain> plain = find_chains(network, curves);
    std::vector<std::span<const Vec3>> polylines(plain.size());
    std::ranges::transform(plain, polylines.begin(), [](const Chain& each) { return std::span(each.points); });
    const std::vector<bool> is_turned = sort_canonically(plain, CanonicalFrame(polylines));

    const std::vector<int> degrees = network.degrees();
    // The tip of a stroke that turns back on itself has one curve too, but is no end that fell short.
    std::vector<bool> is_stroke_end(network.junctions.size());
    std::vector<bool> is_drawn_through(network.curves.size());
    for (const std::vector<Step>& route : network.routes) {
        const bool passes = route.size() > 1 && std::any_of(route.begin() + 1, route.end(), [&](Step step) {
                                return degrees[index(network.tail(step))] > 2;
                            });
        std::ranges::for_each(route, [&](Step step) {
            is_drawn_through[index(step.curve)] = is_drawn_through[index(step.curve)] || passes;
        });
        if (!route.empty()) {
            is_stroke_end[index(network.tail(route.front()))] = true;
            is_stroke_end[index(network.head(route.back()))] = true;
        }
    }
    const std::vector<std::optional<std::size_t>> wireframes = wireframes_of(network, degrees);
    std::vector<RepairChain> chains(plain.size());
    for (std::size_t i = 0; i < chains.size(); ++i) {
        RepairChain& chain = chains[i];
        static_cast<Chain&>(chain) = std::move(plain[i]);
        chain.arcs = arc_lengths(chain.points);
        chain.is_reversed = is_turned[i];
        for (const Step step : chain.steps) {
            chain.curves.insert(chain.curves.end(), network[step.curve].points.size() - 1, step.curve);
            chain.is_drawn_through = chain.is_drawn_through || is_drawn_through[index(step.curve)];
        }
        const std::array ends{network.tail(chain.steps.front()), network.head(chain.steps.back())};
        chain.wireframe = wireframes[index(ends[0])];
        chain.is_ring = degrees[index(ends[0])] == 2;
        for (int end = 0; end < 2; ++end) {
            const bool is_anchor =
                degrees[index(ends[end])] > 2 || (!chain.is_ring && !is_stroke_end[index(ends[end])]);
            chain.anchors[end] = is_anchor ? std::optional(ends[end]) : std::nullopt;
        }
    }
    return chains;
}

}  // namespace soapwire
