#pragma once

#include "app/studio/tools/snapping.h"
#include "app/studio/tools/tool.h"
#include "modeling/scene/edit/curve_set.h"

namespace soapwire::studio {

/// The base class of the tools that draw. Provides the drawing plane, snapping, typed points, and adding curves to the
/// active shape.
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
    /// The chosen plane, moved to pass through the stroke's last point. On patches, it is tangent at the first point.
    Plane plane() const;
    /// Two perpendicular unit vectors in that plane, along which typed coordinates count.
    std::array<Vec3, 2> plane_axes() const;
    /// Snaps the pointer to the stroke's own start, the curves, the grid, the mirror or an axis, in that order of
    /// preference. Ctrl turns snapping off, and Shift lets it leave the plane.
    std::optional<Aim> snap(const Pointer& pointer) const;
    /// The point that two or three typed coordinates name, or that is one typed length from the last towards the
    /// cursor.
    Vec3 typed_point(const TypedNumbers& typed) const;
    /// Adds curves, given in scene coordinates, to the active shape or the one that they are drawn on. Starts a new
    /// shape if no sketch is active. `make` may throw Error.
    void add(const QString& name, const std::function<CurveSet()>& make);
    void paint_stroke(QPainter& painter, const Polyline& stroke) const;

    /// The points of the stroke that is being drawn.
    Polyline points;
    std::optional<Aim> aim;

private:
    bool draws_on_patches() const { return workspace.view().plane.kind == DrawingPlane::Kind::patches; }
    /// The patch under the stroke, if it is drawn on patches.
    std::optional<Pick> patch_under(const Polyline& stroke) const;
    Aim snap_on_plane(const Vec3& point, const QPointF& place) const;
};

}  // namespace soapwire::studio
