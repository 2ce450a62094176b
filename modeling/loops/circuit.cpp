#include "modeling/loops/circuit.h"

#include <algorithm>
#include <queue>
#include <unordered_map>

namespace soapwire {
namespace {

/// A search for a short circuit gives up after so many nodes.
constexpr std::size_t nearby_nodes = 150;

/// Dijkstra's search from the end of `second` back to the start of `first`. It stays near, so its cost does not grow
/// with the block, as that of Boost's would.
void add_short_circuits(const BiconnectedBlock& block, Dart first, Dart second, std::vector<Circuit>& found) {
    std::unordered_map<int, Dart> arrival{{block.head(first), first}};
    std::priority_queue<std::pair<long long, Dart>> nearest;
    nearest.emplace(0, second);
    while (!nearest.empty() && arrival.size() < nearby_nodes) {
        const auto [closeness, dart] = nearest.top();
        nearest.pop();
        if (block.head(dart) == block.tail(first)) {
            Circuit circuit{dart};
            while (circuit.back() != first) {
                circuit.push_back(arrival[block.tail(circuit.back())]);
            }
            found.emplace_back(circuit.rbegin(), circuit.rend());
        } else if (arrival.try_emplace(block.head(dart), dart).second) {
            for (const Dart next : block.leaving[block.head(dart)]) {
                nearest.emplace(closeness - rank_of(block.chains[chain_of(next)].length), next);
            }
        }
    }
}

}  // namespace

std::vector<Circuit> simple_parts(const BiconnectedBlock& block, const Circuit& circuit) {
    std::vector<Circuit> parts;
    Circuit path;
    std::unordered_map<int, std::size_t> place;
    for (const Dart dart : circuit) {
        place[block.tail(dart)] = path.size();
        path.push_back(dart);
        const auto met = place.find(block.head(dart));
        if (met == place.end()) {
            continue;
        }
        Circuit part(path.begin() + met->second, path.end());
        path.resize(met->second);
        for (const Dart passed : part) {
            place.erase(block.tail(passed));
        }
        if (part.size() != 2 || part[0] != opposite(part[1])) {
            parts.push_back(std::move(part));
        }
    }
    return parts;
}

std::vector<int> chains_of(const Circuit& circuit) {
    std::vector<int> chains(circuit.size());
    std::ranges::transform(circuit, chains.begin(), chain_of);
    std::ranges::sort(chains);
    return chains;
}

std::optional<Circuit> without_shared(const BiconnectedBlock& block, const Circuit& a, const Circuit& b) {
    std::vector<int> chains;
    std::ranges::set_symmetric_difference(chains_of(a), chains_of(b), std::back_inserter(chains));
    std::unordered_map<int, std::vector<Dart>> leaving;
    for (const int chain : chains) {
        leaving[block.tail(2 * chain)].push_back(2 * chain);
        leaving[block.head(2 * chain)].push_back(2 * chain + 1);
    }
    if (chains.empty() || leaving.size() != chains.size()) {
        return {};
    }
    Circuit circuit{2 * chains.front()};
    while (block.head(circuit.back()) != block.tail(circuit.front())) {
        const std::vector<Dart>& onward = leaving[block.head(circuit.back())];
        circuit.push_back(onward[onward[0] == opposite(circuit.back()) ? 1 : 0]);
    }
    return circuit.size() == chains.size() ? std::optional(circuit) : std::nullopt;
}

std::vector<Circuit> short_circuits(const BiconnectedBlock& block, Dart first) {
    std::vector<Circuit> found;
    for (const Dart second : block.leaving[block.head(first)]) {
        if (second != opposite(first)) {
            add_short_circuits(block, first, second, found);
        }
    }
    return found;
}

}  // namespace soapwire
