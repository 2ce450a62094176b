#pragma once

#include "app/studio/tools/gizmo_tool.h"

// The three gizmo tools. Each defines its handles and the transform that dragging them makes.
namespace soapwire::studio {

/// Moves the selected nodes along the scene's axes, or in the plane of the screen.
class MoveTool : public GizmoTool {
public:
    using GizmoTool::GizmoTool;
    QString hint() const override;
    QString prompt() const override { return QObject::tr("Distance, or x,y,z"); }

private:
    QString step_name() const override { return QObject::tr("Move"); }
    Affine typed_change(const Gizmo& gizmo, const Vec3& amounts) const override;
    QPolygonF handle(const Gizmo& gizmo, int which) const override;
    void paint_tip(QPainter& painter, const QLineF& line) const override;
    Change change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const override;
};

/// Rotates the selected nodes about the scene's axes, or about the line of sight.
class RotateTool : public GizmoTool {
public:
    using GizmoTool::GizmoTool;
    QString hint() const override;
    QString prompt() const override { return QObject::tr("Degrees, or about x,y,z"); }

private:
    QString step_name() const override { return QObject::tr("Rotate"); }
    Affine typed_change(const Gizmo& gizmo, const Vec3& amounts) const override;
    QPolygonF handle(const Gizmo& gizmo, int which) const override;
    Change change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const override;
};

/// Scales the selected nodes along the first one's own axes, or uniformly.
class ScaleTool : public GizmoTool {
public:
    using GizmoTool::GizmoTool;
    QString hint() const override;
    QString prompt() const override { return QObject::tr("Factor, or x,y,z"); }

private:
    QString step_name() const override { return QObject::tr("Scale"); }
    Affine typed_change(const Gizmo& gizmo, const Vec3& amounts) const override;
    double idle_amount() const override { return 1; }
    QPolygonF handle(const Gizmo& gizmo, int which) const override;
    void paint_tip(QPainter& painter, const QLineF& line) const override;
    Change change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const override;
};

}  // namespace soapwire::studio
