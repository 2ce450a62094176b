#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits that record which rings bound one face: see FaceChoice. Each replaces earlier choices that it contradicts,
// holds through later edits, and throws Error if the curves are not the rings that it needs.
namespace soapwire {

/// Joins two or more rings by tubes, each to the next in the row that they form.
EditableSketch loft_rings(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Makes each ring a hole in the face nearest to it.
EditableSketch make_holes(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Keeps one ring from being a hole or the end of a tube, or several from sharing a face.
EditableSketch separate_rings(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Keeps the rims of the face that has `loop` from sharing a face.
EditableSketch separate_face(const EditableSketch& sketch, const Loop& loop);

}  // namespace soapwire
