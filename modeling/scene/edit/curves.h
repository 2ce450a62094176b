#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits that change which curves a drawing has. Each is repeated across the drawing's mirror, if it has one, and throws
// Error if it cannot be done. Points are in the drawing's own coordinates.
namespace soapwire {

/// They are joined to the curves and to each other wherever they touch.
EditableSketch add_strokes(const EditableSketch& sketch, std::vector<Polyline> strokes);

/// Also deletes the curves at `junctions`.
EditableSketch delete_curves(const EditableSketch& sketch, const std::set<CurveId>& curves,
                             const std::set<JunctionId>& junctions = {});

/// Makes a junction at the curve's nearest point.
EditableSketch split_curve(const EditableSketch& sketch, CurveId curve, const Vec3& point);

/// Makes one curve of those that meet with no third.
EditableSketch join_curves(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Moves junctions to a point, where they become one and join any curve that passes.
EditableSketch weld_junctions(const EditableSketch& sketch, const std::set<JunctionId>& junctions, const Vec3& point);

/// Adds the mirror image of each curve that has none, and keeps later edits symmetric.
EditableSketch mirror_curves(const EditableSketch& sketch, const Mirror& mirror);

}  // namespace soapwire
