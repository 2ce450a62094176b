#pragma once

#include <set>

#include "modeling/scene/shape_source.h"

// What a designer says about loops. It is kept among the drawing's choices, and so holds through later edits. A loop is
// named by its curves. Each throws Error if it cannot be done.
namespace soapwire {

/// Opens a filled loop, or fills an open one.
Drawing toggle_loop(const Drawing& drawing, const Loop& loop);

/// Makes a filled loop of curves that form one ring.
Drawing force_loop(const Drawing& drawing, const std::set<CurveId>& curves);

Drawing forbid_loop(const Drawing& drawing, const Loop& loop);

/// Marks curves as bordering one patch only, or if all are marked, unmarks them.
Drawing toggle_boundary(const Drawing& drawing, const std::set<CurveId>& curves);

/// Turns over the piece of surface that has the loop.
Drawing flip_piece(const Drawing& drawing, const Loop& loop);

/// Leaves the loops to the search again.
Drawing clear_choices(const Drawing& drawing);

/// Turns a form inside out. A sketch stays as it is.
Drawing flip_form(Drawing drawing);

}  // namespace soapwire
