#include "modeling/loops/biconnected_block.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <map>

namespace soapwire {
namespace {

/// The curves of each biconnected block that has a cycle, ascending.
std::vector<std::vector<CurveId>> biconnected_curves(const Network& network, const std::vector<bool>& usable) {
    // A vertex in the middle of each curve, since the algorithm does not take parallel edges.
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                        boost::property<boost::edge_index_t, std::size_t>>;
    const std::size_t first_middle = network.junctions.size();
    Graph graph(first_middle + network.curves.size());
    std::vector<std::vector<CurveId>> curve_sets;
    std::vector<CurveId> open_curves;
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        const Curve& curve = network.curves[i];
        if (usable[i] && curve.from == curve.to) {
            curve_sets.push_back({CurveId{i}});
        } else if (usable[i]) {
            boost::add_edge(index(curve.from), first_middle + i, 2 * open_curves.size(), graph);
            boost::add_edge(index(curve.to), first_middle + i, 2 * open_curves.size() + 1, graph);
            open_curves.push_back(CurveId{i});
        }
    }
    std::vector<std::size_t> block_of(2 * open_curves.size());
    const std::size_t first_block = curve_sets.size();
    const auto labels = boost::make_iterator_property_map(block_of.begin(), boost::get(boost::edge_index, graph));
    curve_sets.resize(first_block + boost::biconnected_components(graph, labels));
    for (std::size_t i = 0; i < open_curves.size(); ++i) {
        if (block_of[2 * i] == block_of[2 * i + 1]) {
            curve_sets[first_block + block_of[2 * i]].push_back(open_curves[i]);
        }
    }
    std::erase(curve_sets, std::vector<CurveId>());
    std::ranges::sort(curve_sets);
    return curve_sets;
}

/// The chains of a block, each running from its lower junction and listed by that. This order settles symmetric ties.
std::vector<Chain> chains_by_junction(const Network& network, const std::vector<CurveId>& curves) {
    std::vector<Chain> chains = find_chains(network, curves);
    for (Chain& chain : chains) {
        if (network.head(chain.steps.back()) < network.tail(chain.steps.front())) {
            chain.reverse();
        }
    }
    std::ranges::sort(chains, {}, [&](const Chain& chain) {
        return std::pair(network.tail(chain.steps.front()), chain.steps.front().curve);
    });
    return chains;
}

BiconnectedBlock make_block(const Network& network, const std::vector<CurveId>& curves) {
    std::vector<std::span<const Vec3>> polylines;
    polylines.reserve(curves.size());
    for (const CurveId curve : curves) {
        polylines.emplace_back(network[curve].points);
    }
    const CanonicalFrame frame(polylines);
    std::vector<Chain> chains = chains_by_junction(network, curves);
    sort_canonically(chains, frame);
    BiconnectedBlock block;
    for (Chain& chain : chains) {
        std::ranges::transform(chain.points, chain.points.begin(),
                               [&](const Vec3& point) { return frame.local(point); });
        const double chain_length = length(chain.points);
        block.chains.push_back({std::move(chain), 0, 0, chain_length});
    }
    std::map<JunctionId, int> nodes;
    Dart dart = 0;
    const auto add_dart = [&](JunctionId junction) {
        const int node = nodes.try_emplace(junction, nodes.size()).first->second;
        block.leaving.resize(nodes.size());
        block.leaving[node].push_back(dart++);
        return node;
    };
    for (BlockChain& chain : block.chains) {
        chain.from = add_dart(network.tail(chain.steps.front()));
        chain.to = add_dart(network.head(chain.steps.back()));
    }
    return block;
}

}  // namespace

int BiconnectedBlock::outermost_node() const {
    return std::ranges::max_element(chains, {},
                                    [](const BlockChain& chain) { return rank_of(chain.points.back().norm()); })
        ->to;
}

Loop BiconnectedBlock::to_loop(const Circuit& circuit) const {
    Loop loop;
    for (const Dart dart : circuit) {
        Loop part{chains[chain_of(dart)].steps};
        if (dart % 2 == 1) {
            part.reverse();
        }
        loop.steps.insert(loop.steps.end(), part.steps.begin(), part.steps.end());
    }
    return loop;
}

std::vector<BiconnectedBlock> find_blocks(const Network& network, const std::vector<bool>& usable) {
    std::vector<BiconnectedBlock> blocks;
    for (const std::vector<CurveId>& curves : biconnected_curves(network, usable)) {
        blocks.push_back(make_block(network, curves));
    }
    return blocks;
}

}  // namespace soapwire
