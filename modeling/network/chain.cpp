#include "modeling/network/chain.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace soapwire {

void Chain::reverse() {
    std::ranges::reverse(points);
    std::ranges::reverse(steps);
    std::ranges::transform(steps, steps.begin(), &Step::reversed);
}

std::vector<Chain> find_chains(const Network& network, std::span<const CurveId> curves) {
    std::unordered_map<JunctionId, std::vector<Step>> leaving;
    for (const CurveId curve : curves) {
        leaving[network[curve].from].push_back({curve, true});
        leaving[network[curve].to].push_back({curve, false});
    }
    std::unordered_set<CurveId> taken;
    const auto follow = [&](Step step) {
        Chain chain;
        while (taken.insert(step.curve).second) {
            chain.steps.push_back(step);
            if (const std::vector<Step>& onward = leaving[network.head(step)]; onward.size() == 2) {
                step = onward[onward[0] == step.reversed() ? 1 : 0];
            }
        }
        chain.points = network.trace(chain.steps);
        return chain;
    };
    std::vector<Chain> chains;
    // What is left after the chains with ends is rings.
    for (const bool rings : {false, true}) {
        for (std::size_t i = 0; i < 2 * curves.size(); ++i) {
            const Step step{curves[i / 2], i % 2 == 0};
            if (!taken.contains(step.curve) && (rings || leaving[network.tail(step)].size() != 2)) {
                chains.push_back(follow(step));
            }
        }
    }
    return chains;
}

std::vector<bool> sort_canonically(std::vector<Chain>& chains, const CanonicalFrame& frame) {
    std::multimap<std::array<CanonicalFrame::Key, 3>, std::pair<Chain, bool>> sorted;
    for (Chain& chain : chains) {
        const auto along = frame.key(chain.points);
        const auto against = frame.key(Polyline(chain.points.rbegin(), chain.points.rend()));
        if (against < along) {
            chain.reverse();
        }
        sorted.emplace(std::min(along, against), std::pair(std::move(chain), against < along));
    }
    chains.clear();
    std::vector<bool> is_turned;
    for (auto& [key, entry] : sorted) {
        chains.push_back(std::move(entry.first));
        is_turned.push_back(entry.second);
    }
    return is_turned;
}

}  // namespace soapwire
