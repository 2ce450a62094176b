#pragma once

#include <optional>

#include "modeling/loops/loop.h"

namespace soapwire {

struct LoopOptions {
    /// Taken in this order instead of searching. They are still oriented.
    std::optional<std::vector<Loop>> given;
    /// To be left unfilled, by their positions in the result.
    std::vector<LoopId> open;
    /// Curves that border one patch only.
    std::vector<CurveId> boundary;
};

struct LoopSet {
    std::vector<Loop> loops;
    Warnings warnings;
};

/// Finds the loops that a designer means to be patches, and orients them outwards. No loop has a curve twice, and none
/// appears twice. Throws Error if there are none, or if the options name a loop that is not there.
LoopSet find_loops(const Network& network, const LoopOptions& options = {});

}  // namespace soapwire
