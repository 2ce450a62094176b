#pragma once

#include "modeling/loops/biconnected_block.h"
#include "modeling/loops/block_constraints.h"

namespace soapwire {

struct SelectedLoop {
    Circuit circuit;
    bool open = false;
};

/// Chooses the loops that get patches. The candidates are the faces that a rotation system traces, of which every chain
/// has exactly two. A sketch may be open, or have fins and inner walls, so these rules correct them:
///
/// - A face that passes a node twice is cut there.
/// - A face that only retraces all the others is the rim of an open surface, and is left open.
/// - A face that wraps over the back of a fin is shortened to run along the fin's root, which gets three patches.
/// - A face that runs on flat across a chain, as where two solids share an edge, is cut along it.
/// - A chain that is left short of patches, as those of an inner wall are, gets the shortest loops that fit.
/// - A warped loop is replaced by flat ones, if those give its chains enough patches.
std::vector<SelectedLoop> select_loops(const BiconnectedBlock& block, const std::vector<Circuit>& faces,
                                       const BlockConstraints& constraints);

}  // namespace soapwire
