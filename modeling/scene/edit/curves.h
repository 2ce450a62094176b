#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits that change which curves a sketch has. Each is repeated across the sketch's mirror, if it has one, and throws
// Error if it cannot be done. Points are in the sketch's own coordinates.
namespace soapwire {

/// Adds strokes, and joins them to the curves and to each other wherever they touch.
EditableSketch add_strokes(const EditableSketch& sketch, std::vector<Polyline> strokes);

/// Deletes `curves`, and every curve that ends at one of `junctions`.
EditableSketch delete_curves(const EditableSketch& sketch, const std::set<CurveId>& curves,
                             const std::set<JunctionId>& junctions = {});

/// Makes a junction at the curve's nearest point.
EditableSketch split_curve(const EditableSketch& sketch, CurveId curve, const Vec3& point);

/// Merges those of `curves` that meet end to end where there is no third curve.
EditableSketch join_curves(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Moves junctions to a point, where they become one and join any curve that passes.
EditableSketch weld_junctions(const EditableSketch& sketch, const std::set<JunctionId>& junctions, const Vec3& point);

/// Adds the mirror image of each curve that has none, and keeps later edits symmetric.
EditableSketch mirror_curves(const EditableSketch& sketch, const Mirror& mirror);

}  // namespace soapwire
