#pragma once

#include "modeling/loops/loop_constraints.h"

namespace soapwire {

struct LoopOptions {
    /// Loops to use, in this order, instead of searching. They are still oriented, and if they are the very
    /// loops that the search finds, they are grouped into its faces.
    std::optional<std::vector<Loop>> given;
    /// The loops to leave unfilled, by their positions in the result.
    std::vector<LoopId> open;
    LoopConstraints constraints;
    Checkpoint checkpoint = [] {};
    /// Told how far the search has come.
    Progress progress{};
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

/// Finds the loops that a designer means to be patches, groups them into faces, and orients them outwards. No loop has
/// a curve twice, and no face appears twice. Throws NoLoops if there are none, and UnknownIndex if the options name a
/// loop or a curve that is not there.
LoopSet find_loops(const Network& network, const LoopOptions& options = {});

}  // namespace soapwire
