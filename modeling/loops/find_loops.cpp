#include "modeling/loops/find_loops.h"

#include <algorithm>
#include <set>

#include "bem/span.h"
#include "modeling/common/advice.h"
#include "modeling/loops/faces/assemble_faces.h"
#include "modeling/loops/orient.h"
#include "modeling/loops/search.h"

namespace soapwire {
namespace {

void check_constraints(const Network& network, const LoopConstraints& constraints) {
    const auto check_curve = [&](CurveId curve) {
        if (index(curve) >= network.curves.size()) {
            throw UnknownIndex(fmt::format("a constraint names curve {}, and the network has {}", index(curve),
                                           counted(network.curves.size(), "curve")));
        }
    };
    std::ranges::for_each(constraints.flip, check_curve);
    for (const auto& entry : constraints.patches) {
        check_curve(entry.first);
    }
    std::vector<Loop> named = constraints.keep;
    for (const FaceChoice& choice : constraints.faces) {
        std::ranges::copy(choice.loops, std::back_inserter(named));
    }
    for (const Loop& loop : named) {
        std::ranges::for_each(loop.curves(), check_curve);
        if (!is_closed(network, loop)) {
            throw Error("a loop to keep must be closed, and have no curve twice");
        }
    }
}

std::ptrdiff_t count_filled(const std::vector<Passage>& here, const std::vector<Loop>& loops) {
    return std::ranges::count_if(here, [&](Passage passage) { return !loops[passage.loop].open; });
}

/// Opens faces until no curve has more patches than it should: first those that run most along such curves, and of
/// those the longest.
void open_surplus(const Network& network, const LoopConstraints& constraints, std::vector<Loop>& loops) {
    const std::vector<std::vector<Passage>> at_curve = passages(network, loops);
    const auto is_crowded = [&](Step step) {
        const auto most = constraints.patches.find(step.curve);
        return most != constraints.patches.end() && count_filled(at_curve[index(step.curve)], loops) > most->second;
    };
    std::set<std::vector<CurveId>> kept;
    std::ranges::transform(constraints.keep, std::inserter(kept, kept.end()), &Loop::curves);
    std::vector<std::tuple<float, float, std::vector<std::size_t>>> ranking;
    for (const std::vector<std::size_t>& face : faces_of(loops)) {
        double along = 0;
        double whole = 0;
        for (const std::size_t i : face) {
            for (const Step step : loops[i].steps) {
                along += is_crowded(step) ? length(network[step.curve].points) : 0;
                whole += length(network[step.curve].points);
            }
        }
        if (along > 0 && (loops[face.front()].face > 0 || !kept.contains(loops[face.front()].curves()))) {
            ranking.emplace_back(along / whole, whole, face);
        }
    }
    std::ranges::sort(ranking, std::greater());
    for (const auto& [share, whole, face] : ranking) {
        if (std::ranges::any_of(face, [&](std::size_t i) { return std::ranges::any_of(loops[i].steps, is_crowded); })) {
            std::ranges::for_each(face, [&](std::size_t i) { loops[i].open = true; });
        }
    }
}

void open_whole_faces(std::vector<Loop>& loops) {
    for (const std::vector<std::size_t>& face : faces_of(loops)) {
        const bool is_open = std::ranges::any_of(face, [&](std::size_t i) { return loops[i].open; });
        std::ranges::for_each(face, [&](std::size_t i) { loops[i].open = is_open; });
    }
}

LoopSet search_faces(const Network& network, const LoopOptions& options) {
    return assemble_faces(network, search_loops(network, options.constraints, options.checkpoint, options.progress),
                          options.constraints, options.checkpoint);
}

/// A list of loops has no faces. If it has just the loops that the search finds, it takes theirs.
std::vector<Loop> with_found_faces(const Network& network, const LoopOptions& options) {
    std::multimap<std::vector<CurveId>, Loop> found;
    for (Loop& loop : search_faces(network, options).loops) {
        found.emplace(loop.curves(), std::move(loop));
    }
    std::vector<Loop> loops = *options.given;
    if (found.size() != loops.size() ||
        std::ranges::all_of(found, [](const auto& entry) { return entry.second.face == 0; })) {
        return loops;
    }
    for (Loop& loop : loops) {
        const auto same = found.lower_bound(loop.curves());
        if (same == found.end() || same->first != loop.curves()) {
            return *options.given;
        }
        const bool is_open = loop.open;
        loop = std::move(found.extract(same).mapped());
        loop.open = is_open;
    }
    return loops;
}

void warn_of_unmet_counts(const Network& network, const LoopConstraints& constraints, LoopSet& found) {
    const std::vector<std::vector<Passage>> at_curve = passages(network, found.loops);
    for (const auto& [curve, wanted] : constraints.patches) {
        if (const std::ptrdiff_t count = count_filled(at_curve[index(curve)], found.loops); count != wanted) {
            found.warnings.push_back(fmt::format("the curve at {} has {}, not {}",
                                                 describe(resample(network[curve].points, 2)[1]),
                                                 counted(count, "patch", "patches"), wanted));
        }
    }
}

/// For loops that cannot be filled, by their curves: why not.
using Causes = std::map<std::vector<CurveId>, std::string>;

Causes open_degenerate(const Network& network, std::vector<Loop>& loops) {
    Causes causes;
    for (Loop& loop : loops) {
        try {
            bem::require_width(bem::Rim(points(network, loop)));
        } catch (const bem::DegenerateLoop& cause) {
            loop.open = true;
            causes[loop.curves()] = cause.what();
        }
    }
    return causes;
}

/// Starts each loop at its lowest curve, lists the loops by their curves, and numbers the faces in that order.
void put_in_order(std::vector<Loop>& loops) {
    std::multimap<std::vector<CurveId>, Loop> by_curves;
    for (Loop& loop : loops) {
        std::rotate(loop.steps.begin(), std::ranges::min_element(loop.steps, {}, &Step::curve), loop.steps.end());
        by_curves.emplace(loop.curves(), std::move(loop));
    }
    std::ranges::transform(by_curves, loops.begin(), [](auto& entry) { return std::move(entry.second); });
    std::map<std::size_t, std::size_t> numbers{{0, 0}};
    std::ranges::for_each(
        loops, [&](Loop& loop) { loop.face = numbers.try_emplace(loop.face, numbers.size()).first->second; });
}

void warn_of_unused_curves(const Network& network, LoopSet& found) {
    if (const std::vector<UnusedCurve> unused = unused_curves(network, found.loops); !unused.empty()) {
        found.warnings.push_back(fmt::format("set aside {} on no loop, the first at {}",
                                             counted(unused.size(), "curve"),
                                             describe(resample(network[unused.front().curve].points, 2)[1])));
    }
}

}  // namespace

LoopSet find_loops(const Network& network, const LoopOptions& options) {
    check_constraints(network, options.constraints);
    if (const std::string cause = crowding(network); !cause.empty()) {
        throw Error(cause);
    }
    LoopSet found = options.given ? LoopSet{with_found_faces(network, options), {}} : search_faces(network, options);
    if (found.loops.empty()) {
        throw NoLoops(options.given
                          ? "no loops were given"
                          : "the sketch has no loops: no chain of its curves comes back to where it began. If "
                            "strokes stop short of each other, " +
                                advice(Remedy::join_strokes));
    }
    Causes causes = open_degenerate(network, found.loops);
    for (const LoopId loop : orient(network, found.loops, options.constraints.flip)) {
        causes[found.loops[index(loop)].curves()] = "cannot face the same way as all its neighbours";
    }
    if (!options.given) {
        put_in_order(found.loops);
    }
    for (std::size_t i = 0; i < found.loops.size() && !causes.empty(); ++i) {
        if (const auto cause = causes.find(found.loops[i].curves()); cause != causes.end() && found.loops[i].open) {
            found.warnings.push_back(left_open(LoopId{i}, cause->second));
        }
    }
    for (const LoopId loop : options.open) {
        if (index(loop) >= found.loops.size()) {
            throw UnknownIndex(fmt::format("there is no loop {} to open: the sketch has {}, numbered from 0",
                                           index(loop), counted(found.loops.size(), "loop")));
        }
        found.loops[index(loop)].open = true;
    }
    open_whole_faces(found.loops);
    open_surplus(network, options.constraints, found.loops);
    warn_of_unmet_counts(network, options.constraints, found);
    warn_of_unused_curves(network, found);
    return found;
}

}  // namespace soapwire
