#pragma once

#include "gwn/paths.h"

namespace soapwire::gwn {

/// Rewrites the boundary of a triangle soup so that edges which nearly cancel are seen to. Each edge that has a nearly
/// opposite twin forms a thin quadrilateral with it. The quadrilaterals' short sides are added once more, reversed, and
/// join the other edges in loops around the soup's corners. So the boundary term stays the same, and the loops enclose
/// far less area. Returns the paths as they are if fewer than half the edges have twins.
Paths with_paired_edges(Paths paths);

}  // namespace soapwire::gwn
