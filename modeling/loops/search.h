#pragma once

#include "modeling/loops/find_loops.h"

namespace soapwire {

/// Finds the loops of a network, not yet oriented. Each biconnected block gets a rotation system of low cost, after
/// Zhuang et al. (2013), and loops are selected from its faces. Within a block, the order of the loops follows from the
/// geometry alone.
std::vector<Loop> search_loops(
    const Network& network, const LoopConstraints& constraints, const Checkpoint& checkpoint = [] {},
    const Progress& progress = {});

}  // namespace soapwire
