#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// What the tools that draw share: the plane, snapping, and adding strokes to the active shape.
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
    struct Aim {
        Vec3 point;
        /// What it has snapped to, if anything.
        QString snap;
    };

    /// The chosen plane, moved to pass through the stroke's last point.
    Plane plane() const;
    /// To the stroke's own start, a junction, a curve, the mirror or the grid, in that order. Ctrl snaps to nothing.
    std::optional<Aim> snap(const Pointer& pointer) const;
    /// They are in the scene's coordinates. With no active shape, they start a new one.
    void add(const QString& name, std::vector<Polyline> strokes);
    void paint_stroke(QPainter& painter, const Polyline& stroke) const;

    /// Of the stroke that is being drawn.
    Polyline points;
    std::optional<Aim> aim;
};

}  // namespace soapwire::studio
