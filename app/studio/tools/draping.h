#pragma once

#include "app/studio/state/picking.h"
#include "modeling/scene/edit/curve_set.h"

namespace soapwire::studio {

/// Lays curves onto the patches of a shape that are seen behind them, and leads them through the shape's curves where
/// they cross those. Curves that lie on the patches already keep their definitions. All points are in the scene. Throws
/// Error if a curve leaves the shape.
CurveSet draped(const Workspace& workspace, NodeId shape, CurveSet curves);

}  // namespace soapwire::studio
