#pragma once

#include <set>

#include "modeling/scene/editable_sketch.h"

// Edits of how a sketch's smooth patches are shaped. Each is repeated across the sketch's mirror, if it has one, and
// holds through later edits of the curves.
namespace soapwire {

/// Marks curves as sharp or smooth. If all have that mark already, takes it off.
EditableSketch toggle_mark(EditableSketch sketch, const std::set<CurveId>& curves, CurveMark mark);

/// Sets how far a loop's patch bulges: -1 is its soap film, 0 the default and 1 the fullest. Throws Error if the loop
/// is no longer there.
EditableSketch set_fullness(EditableSketch sketch, const Loop& loop, double fullness);

}  // namespace soapwire
