#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits that record a designer's choices about loops. The choices are kept in the sketch, and so hold through later
// edits. A loop is identified by its curves. Each function throws Error if the edit cannot be done.
namespace soapwire {

/// Opens the face of a filled loop, or fills that of an open one.
EditableSketch toggle_loop(const EditableSketch& sketch, const Loop& loop);

/// Makes a filled loop of curves that form one ring.
EditableSketch force_loop(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Excludes a loop from all later searches.
EditableSketch forbid_loop(const EditableSketch& sketch, const Loop& loop);

/// Marks curves as bordering one patch only, or if all are marked, unmarks them.
EditableSketch toggle_boundary(const EditableSketch& sketch, const std::set<CurveId>& curves);

/// Turns over the piece of surface that has the loop.
EditableSketch flip_piece(const EditableSketch& sketch, const Loop& loop);

/// Forgets all choices, and leaves the loops to the search again.
EditableSketch clear_choices(const EditableSketch& sketch);

}  // namespace soapwire
