#pragma once

#include "modeling/loops/biconnected_block.h"
#include "modeling/loops/block_constraints.h"

namespace soapwire {

struct SelectedLoop {
    Circuit circuit;
    bool open = false;
};

/// Makes loops of a rotation system's faces. A closed surface has two faces at every chain, and sketches do not, so:
///
/// - A face that passes a node twice is cut there.
/// - A face that only retraces all the others is the rim of an open surface, and is left open.
/// - A face that wraps over the back of a fin is drawn back to the fin's root, which then has three patches.
/// - A face that runs on flat across a chain, as where two solids share an edge, is cut along it.
/// - A chain that is left short of patches, as those of an inner wall are, gets the shortest loops that fit.
/// - A warped loop gives way to flat ones that serve the same chains.
std::vector<SelectedLoop> select_loops(const BiconnectedBlock& block, const std::vector<Circuit>& faces,
                                       const BlockConstraints& constraints);

}  // namespace soapwire
