#pragma once

#include <map>
#include <optional>

#include "modeling/loops/loop.h"

namespace soapwire {

/// A user's choices, which override the loop search.
struct LoopConstraints {
    /// Loops that must be in the result, filled or open as they are here.
    std::vector<Loop> keep;
    /// Loops that must not be in the result.
    std::vector<Loop> forbid;
    /// How many patches meet at a curve: 0 leaves it out, and 1 makes it boundary. A number that cannot be met gets a
    /// warning.
    std::map<CurveId, int> patches;
    /// Curves whose pieces of surface are turned over after orientation.
    std::vector<CurveId> flip;
};

struct LoopOptions {
    /// Loops to use, in this order, instead of searching. They are still oriented.
    std::optional<std::vector<Loop>> given;
    /// The loops to leave unfilled, by their positions in the result.
    std::vector<LoopId> open;
    LoopConstraints constraints;
    Checkpoint checkpoint = [] {};
};

/// The error for a network in which no path of curves comes back to where it began.
class NoLoops : public Error {
public:
    using Error::Error;
};

/// The oriented loops of a network, with the warnings from finding them.
struct LoopSet {
    std::vector<Loop> loops;
    Warnings warnings;
};

/// Finds the loops that a designer means to be patches, and orients them outwards. No loop has a curve twice, and none
/// appears twice. Throws NoLoops if there are none, and UnknownIndex if the options name a loop or a curve that is not
/// there.
LoopSet find_loops(const Network& network, const LoopOptions& options = {});

}  // namespace soapwire
