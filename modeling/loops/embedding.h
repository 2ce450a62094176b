#pragma once

#include <vector>

#include "modeling/loops/skeleton.h"

namespace soapwire {

/// The darts of each node in a cyclic order, anticlockwise seen from outside. Any such choice makes the skeleton the
/// edges of a closed, oriented surface, whose faces are the candidates for loops.
class Embedding {
public:
    explicit Embedding(const Skeleton& skeleton);

    Dart next(Dart dart) const { return next_[dart]; }
    Dart previous(Dart dart) const { return previous_[dart]; }
    /// The dart that follows along the face on the left.
    Dart onward(Dart dart) const { return previous_[opposite(dart)]; }

    /// Sets the order of all the darts of one node.
    void arrange(const std::vector<Dart>& order);
    /// The darts of a node, from `first` on.
    std::vector<Dart> order(Dart first) const;

    /// The face on the left of a dart. It may pass a node or a chain twice.
    Circuit face(Dart first) const;
    std::vector<Circuit> faces() const;

private:
    std::vector<Dart> next_;
    std::vector<Dart> previous_;
};

/// Cuts a circuit wherever it passes a node twice, and drops the parts that only go to and fro.
std::vector<Circuit> simple_parts(const Skeleton& skeleton, const Circuit& circuit);

/// A circuit's chains, ascending: what two circuits share if they are the same loop.
std::vector<int> chains_of(const Circuit& circuit);

}  // namespace soapwire
