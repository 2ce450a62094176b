#pragma once

#include "modeling/scene/edit/sketch_rewrite.h"

namespace soapwire {

/// Nodes the curves: gives them a point in common wherever an added stroke touches, crosses or runs along another or
/// itself, and at each of `join_points`, so that they are joined there.
void share_points(SketchRewrite& rewrite, const std::vector<Vec3>& join_points = {});

}  // namespace soapwire
