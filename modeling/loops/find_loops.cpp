#include "modeling/loops/find_loops.h"

#include <algorithm>
#include <set>

#include "bem/span.h"
#include "modeling/loops/beam_search.h"
#include "modeling/loops/orient.h"

namespace soapwire {
namespace {

std::vector<Loop> search_skeleton(const Skeleton& skeleton) {
    if (skeleton.chains.size() == 1) {
        return {skeleton.to_loop({0})};
    }
    std::vector<Loop> loops;
    std::set<std::vector<int>> seen;
    FaceCosts face_costs(skeleton);
    for (const Circuit& face : beam_search(skeleton, NodeOrders(skeleton, CornerCosts(skeleton)), face_costs).faces()) {
        for (const Circuit& part : simple_parts(skeleton, face)) {
            if (seen.insert(chains_of(part)).second) {
                loops.push_back(skeleton.to_loop(part));
            }
        }
    }
    return loops;
}

/// Starts each loop along its lowest curve, and lists the loops by their curves.
void put_in_order(std::vector<Loop>& loops) {
    std::vector<std::pair<std::vector<CurveId>, Loop>> keyed;
    for (Loop& loop : loops) {
        if (!std::ranges::min(loop.steps, {}, &Step::curve).forward) {
            loop.reverse();
        }
        std::ranges::rotate(loop.steps, std::ranges::min_element(loop.steps, {}, &Step::curve));
        keyed.emplace_back(loop.curves(), std::move(loop));
    }
    std::ranges::sort(
        keyed, {}, [](const auto& entry) -> const auto& { return entry.first; });
    std::ranges::transform(keyed, loops.begin(), [](auto& entry) { return std::move(entry.second); });
}

std::vector<Loop> search(const Network& network) {
    std::vector<Loop> loops;
    for (const Skeleton& skeleton : find_skeletons(network, std::vector<bool>(network.curves.size(), true))) {
        std::ranges::move(search_skeleton(skeleton), std::back_inserter(loops));
    }
    put_in_order(loops);
    return loops;
}

/// Opens loops until each marked curve has at most one patch: first those that run most along marked curves, and of
/// those the longest.
void open_at_boundary(const Network& network, const std::vector<CurveId>& marked, std::vector<Loop>& loops) {
    const std::set<CurveId> is_marked(marked.begin(), marked.end());
    const std::vector<std::vector<Passage>> at_curve = passages(network, loops);
    std::vector<std::tuple<float, float, std::size_t>> ranking;
    for (std::size_t i = 0; i < loops.size() && !marked.empty(); ++i) {
        double along = 0;
        for (const Step step : loops[i].steps) {
            along += is_marked.contains(step.curve) ? length(network[step.curve].points) : 0;
        }
        const double whole = length(network.trace(loops[i].steps));
        ranking.emplace_back(along / whole, whole, i);
    }
    std::ranges::sort(ranking, std::greater());
    const auto is_crowded = [&](Step step) {
        const auto is_filled = [&](Passage passage) { return !loops[passage.loop].open; };
        return is_marked.contains(step.curve) && std::ranges::count_if(at_curve[index(step.curve)], is_filled) > 1;
    };
    for (const auto& [share, whole, i] : ranking) {
        loops[i].open = loops[i].open || std::ranges::any_of(loops[i].steps, is_crowded);
    }
}

void open_degenerate(const Network& network, LoopSet& found) {
    for (std::size_t i = 0; i < found.loops.size(); ++i) {
        try {
            bem::require_width(bem::Loop(points(network, found.loops[i])));
        } catch (const bem::DegenerateLoop& cause) {
            found.loops[i].open = true;
            found.warnings.push_back(left_open(LoopId{i}, cause.what()));
        }
    }
}

void warn_of_unused_curves(const Network& network, LoopSet& found) {
    const std::vector<std::vector<Passage>> at_curve = passages(network, found.loops);
    const auto is_unused = [](const std::vector<Passage>& here) { return here.empty(); };
    if (const auto first = std::ranges::find_if(at_curve, is_unused); first != at_curve.end()) {
        const Curve& curve = network.curves[first - at_curve.begin()];
        found.warnings.push_back(fmt::format("set aside {} on no loop, the first at {}",
                                             counted(std::ranges::count_if(at_curve, is_unused), "curve"),
                                             describe(resample(curve.points, 2)[1])));
    }
}

}  // namespace

LoopSet find_loops(const Network& network, const LoopOptions& options) {
    LoopSet found{options.given ? *options.given : search(network), {}};
    if (found.loops.empty()) {
        throw Error(options.given ? "no loops were given"
                                  : "the sketch has no loops: no chain of its curves comes back to where it began. If "
                                    "strokes stop short of each other, join them with a larger --snap");
    }
    for (const LoopId loop : orient(network, found.loops)) {
        found.warnings.push_back(left_open(loop, "cannot face the same way as all its neighbours"));
    }
    open_degenerate(network, found);
    for (const LoopId loop : options.open) {
        if (index(loop) >= found.loops.size()) {
            throw UnknownIndex(fmt::format("there is no loop {} to open: the sketch has {}, numbered from 0",
                                           index(loop), counted(found.loops.size(), "loop")));
        }
        found.loops[index(loop)].open = true;
    }
    open_at_boundary(network, options.boundary, found.loops);
    warn_of_unused_curves(network, found);
    return found;
}

}  // namespace soapwire
