#pragma once

#include <vector>

#include "modeling/loops/corner_costs.h"

namespace soapwire {

/// A rotation system, or combinatorial embedding: for each node, the index in CyclicOrders of an order of its darts,
/// anticlockwise seen from outside. Any such choice embeds the block in a closed, oriented surface, whose faces are the
/// candidates for loops.
using RotationSystem = std::vector<int>;

/// The few best cyclic orders of each node, and what each pair of them costs along a chain. A search then only has to
/// pick a number for each node.
class CyclicOrders {
public:
    CyclicOrders(
        const BiconnectedBlock& block, const CornerCosts& costs, const Checkpoint& checkpoint = [] {});

    /// Returns the number of orders of a node. Order 2i + 1 is the mirror image of order 2i.
    int count(int node) const { return counts_[node]; }

    Dart next(Dart dart, int order) const { return neighbours_[first_[dart] + order]; }
    Dart previous(Dart dart, int order) const { return next(dart, order ^ 1); }

    /// Returns the cost of the two patches along a dart, given the orders at its tail and its head.
    Cost cost(Dart dart, int at_tail, int at_head) const {
        const Table& table = tables_[chain_of(dart)];
        return table.costs[dart % 2 == 0 ? at_tail * table.width + at_head : at_head * table.width + at_tail];
    }

    /// Traces the faces of a rotation system. Each has the surface on its left, and may pass a node or a chain twice.
    std::vector<Circuit> faces(const RotationSystem& rotations) const;

private:
    struct Table {
        int width = 0;
        std::vector<std::int32_t> costs;
    };

    const BiconnectedBlock& block_;
    std::vector<int> counts_;
    std::vector<std::size_t> first_;
    std::vector<Dart> neighbours_;
    std::vector<Table> tables_;
};

}  // namespace soapwire
