#pragma once

#include <optional>
#include <vector>

#include "modeling/loops/biconnected_block.h"

namespace soapwire {

/// A circuit's chains, ascending: what two circuits share if they are the same loop.
std::vector<int> chains_of(const Circuit& circuit);

/// Cuts a circuit wherever it passes a node twice, and drops the parts that only go to and fro.
std::vector<Circuit> simple_parts(const BiconnectedBlock& block, const Circuit& circuit);

/// The circuit along the chains that just one of two simple circuits has, if that is one simple circuit.
std::optional<Circuit> without_shared(const BiconnectedBlock& block, const Circuit& a, const Circuit& b);

/// Simple circuits that start with a dart: for each second and last dart, the shortest, if it stays nearby.
std::vector<Circuit> short_circuits(const BiconnectedBlock& block, Dart first);

}  // namespace soapwire
