#pragma once

#include <set>

#include "modeling/scene/shape_source.h"

// Edits that change which curves a drawing has. Each is repeated across the drawing's mirror, if it has one, and throws
// Error if it cannot be done. Points are in the drawing's own coordinates.
namespace soapwire {

/// They are joined to the curves and to each other wherever they touch.
Drawing add_strokes(const Drawing& drawing, std::vector<Polyline> strokes);

/// Also deletes the curves at `junctions`.
Drawing delete_curves(const Drawing& drawing, const std::set<CurveId>& curves,
                      const std::set<JunctionId>& junctions = {});

/// Makes a junction at the curve's nearest point.
Drawing split_curve(const Drawing& drawing, CurveId curve, const Vec3& point);

/// Makes one curve of those that meet with no third.
Drawing join_curves(const Drawing& drawing, const std::set<CurveId>& curves);

/// Moves junctions to a point, where they become one and join any curve that passes.
Drawing weld_junctions(const Drawing& drawing, const std::set<JunctionId>& junctions, const Vec3& point);

/// Adds the mirror image of each curve that has none, and keeps later edits symmetric.
Drawing mirror_curves(const Drawing& drawing, const Mirror& mirror);

}  // namespace soapwire
