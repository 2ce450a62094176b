#pragma once

#include <vector>

#include "modeling/loops/skeleton.h"

namespace soapwire {

/// The darts of each node in a cyclic order, anticlockwise seen from outside. Any such choice makes the skeleton the
/// edges of a closed, oriented surface, whose faces are the candidates for loops.
class Embedding {
public:
    /// Given the dart before each one at its node.
    explicit Embedding(std::vector<Dart> previous) : previous_(std::move(previous)) {}

    /// Each has the surface on its left. One may pass a node or a chain twice.
    std::vector<Circuit> faces() const;

private:
    std::vector<Dart> previous_;
};

/// Cuts a circuit wherever it passes a node twice, and drops the parts that only go to and fro.
std::vector<Circuit> simple_parts(const Skeleton& skeleton, const Circuit& circuit);

/// A circuit's chains, ascending: what two circuits share if they are the same loop.
std::vector<int> chains_of(const Circuit& circuit);

}  // namespace soapwire
