#pragma once

#include "modeling/loops/loop.h"

namespace soapwire {

/// Turns the loops so that they face outwards. Open loops take part, so that opening one never turns a shape over.
///
/// Loops that meet two at a curve form a piece, and run along that curve in opposite directions. The loops of one face
/// turn together. A piece faces so that
/// it closes the most boundary of larger pieces, and otherwise so that its volume is positive. A lone loop, or a piece
/// with no volume follows the direction of its first curve. Last, the pieces that have a curve in `flip` are turned
/// over.
///
/// Where a piece has only one side, as a Möbius strip has, loops are left open until the rest has two. Returns the
/// loops so opened.
std::vector<LoopId> orient(const Network& network, std::vector<Loop>& loops, const std::vector<CurveId>& flip = {});

/// Returns the indices of the loops in the piece of surface that contains `loop`.
std::vector<std::size_t> piece_with(const Network& network, std::vector<Loop> loops, std::size_t loop);

}  // namespace soapwire
