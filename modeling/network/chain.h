#pragma once

#include "modeling/network/canonical_frame.h"
#include "modeling/network/network.h"

namespace soapwire {

/// Curves that follow each other with no branch between them: a path from one branching junction or free end to the
/// next, or a ring that meets nothing.
struct Chain {
    std::vector<Step> steps;
    /// The points along the steps, each junction between them once.
    Polyline points;

    void reverse();
};

/// Cuts the given curves of a network into chains, as if it had no other curves. Rings come last.
std::vector<Chain> find_chains(const Network& network, std::span<const CurveId> curves);

/// Sorts and turns chains by their geometry in `frame`, so that the result does not depend on pose or on the order of
/// the curves. Chains that the frame cannot tell apart keep their order. Returns, for each, whether it was turned.
std::vector<bool> sort_canonically(std::vector<Chain>& chains, const CanonicalFrame& frame);

}  // namespace soapwire
