#pragma once

#include "modeling/network/approaches.h"

namespace soapwire {

/// The pairs of places at which chains were meant to meet.
struct PlannedJoins {
    std::vector<Approach> pairs;
    /// For each chain, how far the hand that drew it typically missed. Finer detail than this is taken for noise.
    std::vector<double> slack;
    /// Whether two existing junctions may be merged.
    bool merge_junctions = false;
};

/// Decides where chains should meet, taking the narrowest gaps first. With `snap`, all chains meet where they are
/// closer than that distance. Otherwise the distance is taken from the gaps at the sketch's free ends, and shrinks for
/// short chains and those with smaller gaps; and two chains that are both joined at both ends already meet only where
/// they truly cross. `size` is the network's size.
PlannedJoins plan_joins(
    const std::vector<RepairChain>& chains, double size, std::optional<double> snap,
    const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
