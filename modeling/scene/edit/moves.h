#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits that reshape curves and keep the loops. Each is repeated across the sketch's mirror, if it has one, and throws
// Error if a curve would be left with no length.
namespace soapwire {

/// Moves junctions by `offset`. The curves at them follow: a straight one stays straight, and any other keeps its
/// directions at both ends. Under a mirror, the side of `leader` takes the offset, and the other side its image.
EditableSketch move_junctions(const EditableSketch& sketch, const std::set<JunctionId>& junctions, const Vec3& offset,
                              std::optional<JunctionId> leader = {});

/// Replaces one of the sketch's definitions by another of its kind with as many controls. Its curves take the new
/// course, and those that meet them follow.
EditableSketch redefine_curve(const EditableSketch& sketch, std::size_t which, const CurveDefinition& definition);

/// Moves the point of a curve that is nearest to `point` by `offset`. The move fades towards the ends, which stay.
EditableSketch move_point(const EditableSketch& sketch, CurveId curve, const Vec3& point, const Vec3& offset);

/// Smooths curves and keeps their ends.
EditableSketch smooth_curves(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Returns a curve's points after the junctions in `places` have moved there.
Polyline following(const Curve& curve, const std::map<JunctionId, Vec3>& places);

}  // namespace soapwire
