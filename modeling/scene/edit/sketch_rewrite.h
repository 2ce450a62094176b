#pragma once

#include "modeling/scene/editable_sketch.h"

namespace soapwire {

/// New strokes for a drawing's curves. It carries the loops and the user's choices over to the network that they make.
struct SketchRewrite {
    /// Starts with each curve as its own one piece.
    explicit SketchRewrite(const EditableSketch& sketch);

    /// For each curve, what takes its place, in its order and direction. With none it is deleted, and the choices that
    /// need it go with it.
    std::vector<std::vector<Polyline>> pieces;
    /// Curves that have no pieces since another curve's now run along them, and that curve.
    std::map<CurveId, CurveId> absorbed;
    std::vector<Polyline> added;

    /// With its loops still to be found.
    EditableSketch finish() const;
    /// For a change that makes and breaks no loop.
    EditableSketch finish_with_same_loops() const;

private:
    EditableSketch carry_over() const;

    const EditableSketch& before_;
};

}  // namespace soapwire
