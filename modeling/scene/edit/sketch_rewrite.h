#pragma once

#include "modeling/scene/editable_sketch.h"

namespace soapwire {

/// Replaces a sketch's curves by new strokes, and carries the loops and the user's choices over to the new network.
struct SketchRewrite {
    /// Starts with each curve as its own one piece.
    explicit SketchRewrite(const EditableSketch& sketch);

    /// For each curve, what takes its place, in its order and direction. With none it is deleted, and the choices that
    /// need it go with it.
    std::vector<std::vector<Polyline>> pieces;
    /// Maps each curve that was merged into another, and so has no pieces, to that other curve.
    std::map<CurveId, CurveId> absorbed;
    std::vector<Polyline> added;

    /// Returns the new sketch, with its loops still to be found.
    EditableSketch finish() const;
    /// Returns the new sketch with the old loops carried over, for a change that makes and breaks no loop.
    EditableSketch finish_with_same_loops() const;

private:
    EditableSketch carry_over() const;

    const EditableSketch& before_;
};

}  // namespace soapwire
