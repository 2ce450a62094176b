#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// The base class of the tools that draw. Provides the drawing plane, snapping, and adding strokes to the active shape.
class DrawingTool : public Tool {
public:
    using Tool::Tool;

    ViewNeeds view_needs() const override;
    Qt::CursorShape cursor() const override { return Qt::CrossCursor; }
    bool draws_on_plane() const override { return true; }
    void hover(const Pointer& pointer) override { aim = snap(pointer); }
    void leave() override { aim.reset(); }
    void cancel() override;
    void paint(QPainter& painter) const override;

protected:
    /// The point in the scene that the cursor aims at, after snapping.
    struct Aim {
        Vec3 point;
        /// The label of the snap target, or empty if there is none.
        QString snap;
    };

    /// The chosen plane, moved to pass through the stroke's last point.
    Plane plane() const;
    /// Snaps the pointer to the stroke's own start, a junction, a curve, the mirror or the grid, in that order of
    /// preference. Ctrl turns snapping off.
    std::optional<Aim> snap(const Pointer& pointer) const;
    /// Adds strokes, given in scene coordinates, to the active shape. Starts a new shape if no sketch is active.
    void add(const QString& name, std::vector<Polyline> strokes);
    void paint_stroke(QPainter& painter, const Polyline& stroke) const;

    /// The points of the stroke that is being drawn.
    Polyline points;
    std::optional<Aim> aim;
};

}  // namespace soapwire::studio
