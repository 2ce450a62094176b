#pragma once

#include <vector>

#include "modeling/loops/loop.h"
#include "modeling/network/chain.h"

namespace soapwire {

/// A directed chain, or half-edge: dart 2c runs along chain c, and dart 2c + 1 against it.
using Dart = int;
/// Consecutive darts that end where they began.
using Circuit = std::vector<Dart>;

constexpr int chain_of(Dart dart) {
    return dart / 2;
}
constexpr Dart opposite(Dart dart) {
    return dart ^ 1;
}

/// A chain as an edge of a block. Its points are measured from the block's centre, in the block's diameter.
struct BlockChain : Chain {
    int from = 0;
    int to = 0;
    double length = 0;
};

/// A biconnected component of a network: a part that no single junction cuts in two, with only its branching junctions
/// as nodes. Every loop lies in one block, so blocks are searched separately. A bare ring has one node and one chain.
///
/// Chains and nodes are numbered in the order of a CanonicalFrame.
struct BiconnectedBlock {
    std::vector<BlockChain> chains;
    /// The darts that leave each node, ascending.
    std::vector<std::vector<Dart>> leaving;

    int dart_count() const { return 2 * static_cast<int>(chains.size()); }
    int node_count() const { return static_cast<int>(leaving.size()); }
    int tail(Dart dart) const { return dart % 2 == 0 ? chains[chain_of(dart)].from : chains[chain_of(dart)].to; }
    int head(Dart dart) const { return tail(opposite(dart)); }

    /// Returns the node that is farthest from the block's centre.
    int outermost_node() const;

    Loop to_loop(const Circuit& circuit) const;
};

/// Finds the biconnected blocks of the curves that are `usable`. Curves that lie on no cycle are in no block.
std::vector<BiconnectedBlock> find_blocks(const Network& network, const std::vector<bool>& usable);

}  // namespace soapwire
