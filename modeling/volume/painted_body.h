#pragma once

#include "geometry/checkpoint.h"
#include "geometry/triangle_mesh.h"
#include "modeling/network/network.h"

namespace soapwire {

/// The closed surface of the body that daubed strokes cover, which may be empty.
///
/// It is their morphological closing on a coarse grid: a ball is rolled over the strokes from outside, and all that it
/// cannot reach is the body. The ball is the smallest of a few that does not slip through the gaps between the strokes.
/// Strokes with `has_widths` are material of their own, so their ball need only keep out of the hollows behind them.
TriangleMesh painted_body(
    const Network& network, const Checkpoint& checkpoint = [] {}, bool has_widths = false);

}  // namespace soapwire
