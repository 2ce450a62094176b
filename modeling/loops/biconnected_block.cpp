#include "modeling/loops/biconnected_block.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <map>

namespace soapwire {
namespace {

/// The curves of each biconnected block that has a cycle, ascending.
std::vector<std::vector<CurveId>> find_blocks(const Network& network, const std::vector<bool>& usable) {
    // A vertex in the middle of each curve, since the algorithm does not take parallel edges.
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                        boost::property<boost::edge_index_t, std::size_t>>;
    const std::size_t first_middle = network.junctions.size();
    Graph graph(first_middle + network.curves.size());
    std::vector<std::vector<CurveId>> blocks;
    std::vector<CurveId> open_curves;
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        const Curve& curve = network.curves[i];
        if (usable[i] && curve.from == curve.to) {
            blocks.push_back({CurveId{i}});
        } else if (usable[i]) {
            boost::add_edge(index(curve.from), first_middle + i, 2 * open_curves.size(), graph);
            boost::add_edge(index(curve.to), first_middle + i, 2 * open_curves.size() + 1, graph);
            open_curves.push_back(CurveId{i});
        }
    }
    std::vector<std::size_t> block_of(2 * open_curves.size());
    const std::size_t first_block = blocks.size();
    const auto labels = boost::make_iterator_property_map(block_of.begin(), boost::get(boost::edge_index, graph));
    blocks.resize(first_block + boost::biconnected_components(graph, labels));
    for (std::size_t i = 0; i < open_curves.size(); ++i) {
        if (block_of[2 * i] == block_of[2 * i + 1]) {
            blocks[first_block + block_of[2 * i]].push_back(open_curves[i]);
        }
    }
    std::erase(blocks, std::vector<CurveId>());
    std::ranges::sort(blocks);
    return blocks;
}

std::vector<Loop> find_chains(const Network& network, const std::vector<CurveId>& block) {
    std::map<JunctionId, std::vector<Step>> leaving;
    for (const CurveId curve : block) {
        leaving[network[curve].from].push_back({curve, true});
        leaving[network[curve].to].push_back({curve, false});
    }
    const auto follow = [&](Step first) {
        Loop chain{{first}};
        while (true) {
            const Step back = chain.steps.back().reversed();
            const std::vector<Step>& onward = leaving[network.tail(back)];
            if (onward.size() != 2 || network.tail(back) == network.tail(first)) {
                return chain;
            }
            chain.steps.push_back(onward[onward[0] == back ? 1 : 0]);
        }
    };
    std::vector<Loop> chains;
    for (const auto& [junction, steps] : leaving) {
        for (std::size_t i = 0; i < steps.size() && steps.size() > 2; ++i) {
            if (Loop chain = follow(steps[i]); junction < network.head(chain.steps.back())) {
                chains.push_back(std::move(chain));
            }
        }
    }
    return chains.empty() ? std::vector{follow({block.front(), true})} : chains;
}

Skeleton make_skeleton(const Network& network, const std::vector<CurveId>& block) {
    std::vector<std::span<const Vec3>> wires;
    wires.reserve(block.size());
    for (const CurveId curve : block) {
        wires.emplace_back(network[curve].points);
    }
    const OwnFrame frame(wires);
    std::multimap<std::array<OwnFrame::Key, 3>, Loop> paths;
    for (Loop& path : find_chains(network, block)) {
        const auto along = frame.key(network.trace(path.steps));
        path.reverse();
        const auto against = frame.key(network.trace(path.steps));
        if (along <= against) {
            path.reverse();
        }
        paths.emplace(std::min(along, against), std::move(path));
    }
    Skeleton skeleton;
    for (auto& [key, path] : paths) {
        Polyline points = network.trace(path.steps);
        std::ranges::transform(points, points.begin(), [&](const Vec3& point) { return frame.local(point); });
        const double chain_length = length(points);
        skeleton.chains.push_back({std::move(path.steps), 0, 0, std::move(points), chain_length});
    }
    std::map<JunctionId, int> nodes;
    Dart dart = 0;
    const auto add_dart = [&](JunctionId junction) {
        const int node = nodes.try_emplace(junction, nodes.size()).first->second;
        skeleton.leaving.resize(nodes.size());
        skeleton.leaving[node].push_back(dart++);
        return node;
    };
    for (Chain& chain : skeleton.chains) {
        chain.from = add_dart(network.tail(chain.steps.front()));
        chain.to = add_dart(network.head(chain.steps.back()));
    }
    return skeleton;
}

}  // namespace

int Skeleton::outermost_node() const {
    return std::ranges::max_element(chains, {}, [](const Chain& chain) { return rank_of(chain.points.back().norm()); })
        ->to;
}

Loop Skeleton::to_loop(const Circuit& circuit) const {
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

std::vector<Skeleton> find_skeletons(const Network& network, const std::vector<bool>& usable) {
    std::vector<Skeleton> skeletons;
    for (const std::vector<CurveId>& block : find_blocks(network, usable)) {
        skeletons.push_back(make_skeleton(network, block));
    }
    return skeletons;
}

}  // namespace soapwire
