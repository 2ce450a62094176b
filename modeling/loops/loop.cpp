#include "modeling/loops/loop.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "modeling/network/chain.h"

namespace soapwire {

void Loop::reverse() {
    std::ranges::reverse(steps);
    for (Step& step : steps) {
        step = step.reversed();
    }
}

std::vector<CurveId> Loop::curves() const {
    std::vector<CurveId> result(steps.size());
    std::ranges::transform(steps, result.begin(), &Step::curve);
    std::ranges::sort(result);
    return result;
}

std::vector<std::vector<std::size_t>> faces_of(const std::vector<Loop>& loops) {
    std::vector<std::vector<std::size_t>> faces;
    std::unordered_map<std::size_t, std::size_t> numbered;
    for (std::size_t i = 0; i < loops.size(); ++i) {
        const std::size_t face =
            loops[i].face > 0 ? numbered.try_emplace(loops[i].face, faces.size()).first->second : faces.size();
        faces.resize(std::max(faces.size(), face + 1));
        faces[face].push_back(i);
    }
    return faces;
}

std::optional<std::vector<Loop>> rings_of(const Network& network, std::span<const CurveId> curves) {
    std::unordered_map<JunctionId, int> degrees;
    for (const CurveId curve : curves) {
        ++degrees[network[curve].from];
        ++degrees[network[curve].to];
    }
    if (std::ranges::any_of(degrees, [](const auto& entry) { return entry.second != 2; })) {
        return {};
    }
    std::vector<Loop> rings;
    for (Chain& chain : find_chains(network, curves)) {
        rings.push_back({std::move(chain.steps)});
    }
    return rings;
}

bool is_closed(const Network& network, const Loop& loop) {
    const std::vector<CurveId> curves = loop.curves();
    const auto is_gap = [&](Step a, Step b) { return network.head(a) != network.tail(b); };
    return !curves.empty() && std::ranges::adjacent_find(curves) == curves.end() &&
           std::ranges::adjacent_find(loop.steps, is_gap) == loop.steps.end() &&
           !is_gap(loop.steps.back(), loop.steps.front());
}

std::vector<Vec3> points(const Network& network, const Loop& loop) {
    Polyline result = network.trace(loop.steps);
    result.pop_back();
    return result;
}

std::vector<std::size_t> sources(const Network& network, const Loop& loop) {
    std::vector<std::size_t> result;
    std::unordered_set<std::size_t> met;
    for (const Step step : loop.steps) {
        std::ranges::copy_if(network[step.curve].sources, std::back_inserter(result),
                             [&](std::size_t source) { return met.insert(source).second; });
    }
    return result;
}

std::vector<std::vector<Passage>> passages(const Network& network, const std::vector<Loop>& loops) {
    std::vector<std::vector<Passage>> result(network.curves.size());
    for (std::size_t i = 0; i < loops.size(); ++i) {
        for (const Step step : loops[i].steps) {
            result[index(step.curve)].push_back({i, step.forward});
        }
    }
    return result;
}

std::vector<UnusedCurve> unused_curves(const Network& network, const std::vector<Loop>& loops) {
    // Free ends are cut off one after another. A junction knows its last curve from the sum of those that it has left.
    std::vector<int> degrees = network.degrees();
    std::vector<std::size_t> sums(network.junctions.size());
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        for (const JunctionId end : {network.curves[i].from, network.curves[i].to}) {
            sums[index(end)] += i;
        }
    }
    std::vector<bool> is_dangling(network.curves.size());
    for (std::size_t start = 0; start < degrees.size(); ++start) {
        for (std::size_t at = start; degrees[at] == 1;) {
            const std::size_t i = sums[at];
            is_dangling[i] = true;
            degrees[at] = 0;
            at = index(network.curves[i].from) + index(network.curves[i].to) - at;
            --degrees[at];
            sums[at] -= i;
        }
    }
    const std::vector<std::vector<Passage>> at_curve = passages(network, loops);
    std::vector<bool> is_seam(network.curves.size());
    for (const Loop& loop : loops) {
        std::ranges::for_each(loop.seam, [&](Step step) { is_seam[index(step.curve)] = true; });
    }
    std::vector<UnusedCurve> unused;
    for (std::size_t i = 0; i < at_curve.size(); ++i) {
        if (at_curve[i].empty() && !is_seam[i]) {
            unused.push_back({CurveId{i}, is_dangling[i]});
        }
    }
    return unused;
}

std::string left_open(LoopId loop, std::string_view cause) {
    return fmt::format("loop {} is left open: it {}", index(loop), cause);
}

}  // namespace soapwire
