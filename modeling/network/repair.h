#pragma once

#include <optional>

#include "modeling/network/network.h"

namespace soapwire {

/// Makes the curves of a network from `join` meet where they were meant to: closes gaps, makes T-junctions and
/// crossings, merges clusters of them, trims overshoots, and merges curves drawn over each other. Each change is listed
/// in the result's `repairs`.
///
/// Curves closer than `snap` meet. Without it, the distance is chosen from the sketch, and a network that already meets
/// exactly comes back as it is.
Network repair(
    const Network& network, std::optional<double> snap = {}, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
