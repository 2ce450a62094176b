#pragma once

#include <optional>
#include <vector>

#include "modeling/loops/biconnected_block.h"

// Operations on circuits. A circuit is a closed path of darts, and a dart is a chain travelled in one direction.
namespace soapwire {

/// Returns a circuit's chains, ascending. Two circuits are the same loop if these lists are equal.
std::vector<int> chains_of(const Circuit& circuit);

/// Cuts a circuit wherever it passes a node twice, and drops the parts that only go to and fro.
std::vector<Circuit> simple_parts(const BiconnectedBlock& block, const Circuit& circuit);

/// Returns the symmetric difference of two simple circuits, if that is one simple circuit.
std::optional<Circuit> without_shared(const BiconnectedBlock& block, const Circuit& a, const Circuit& b);

/// Finds simple circuits that start with `first`, by Dijkstra's algorithm: the shortest for each choice of second and
/// last dart, if the search reaches it within 150 nodes.
std::vector<Circuit> short_circuits(const BiconnectedBlock& block, Dart first);

}  // namespace soapwire
