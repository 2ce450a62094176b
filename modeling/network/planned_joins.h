#pragma once

#include "modeling/network/approaches.h"

namespace soapwire {

/// Where wires were meant to meet.
struct PlannedJoins {
    std::vector<Approach> pairs;
    /// For each wire, how far the hand that drew it typically missed. Finer detail than this is taken for noise.
    std::vector<double> slack;
    /// Whether two junctions that are there already may become one.
    bool merge_junctions = false;
};

/// With `snap`, all wires meet where they are closer than that. Otherwise the distance is taken from the gaps at the
/// sketch's free ends, and shrinks for short wires and those with smaller gaps; and two wires that are both joined at
/// both ends already are left alone. `size` is the network's.
PlannedJoins plan_joins(
    const std::vector<RepairChain>& chains, double size, std::optional<double> snap,
    const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
