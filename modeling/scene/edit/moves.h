#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits that reshape curves and keep the loops. Each is repeated across the drawing's mirror, if it has one, and throws
// Error if a curve would be left with no length.
namespace soapwire {

/// The curves at them follow: a straight one stays straight, and any other keeps its directions at both ends. Under a
/// mirror, the side of `leader` takes the offset, and the other side its image.
EditableSketch move_junctions(const EditableSketch& sketch, const std::set<JunctionId>& junctions, const Vec3& offset,
                              std::optional<JunctionId> leader = {});

/// Moves the curve's nearest point to `point`. The rest follows less and less, up to the ends, which stay.
EditableSketch move_point(const EditableSketch& sketch, CurveId curve, const Vec3& point, const Vec3& offset);

EditableSketch smooth_curves(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// A curve's points once some junctions are at new places.
Polyline following(const Curve& curve, const std::map<JunctionId, Vec3>& places);

}  // namespace soapwire
