#pragma once

#include <QPainter>

#include "app/studio/state/camera.h"
#include "modeling/render/preview/render_mesh.h"

// Helpers that paint lines, dots and labels over the view.
namespace soapwire::studio {

QPen round_pen(const QColor& colour, double width);

void paint_line(QPainter& painter, const Projector& project, std::span<const Vec3> points, const QPen& pen);
void paint_tint(QPainter& painter, const Projector& project, const PatchMesh& patch, const QColor& colour);
void paint_dot(QPainter& painter, const QPointF& place, double radius, const QColor& colour);
void paint_ring(QPainter& painter, const QPointF& place, double radius, const QColor& colour);
/// Paints text on a dark card beside `place`.
void paint_label(QPainter& painter, const QPointF& place, const QString& text);

/// Formats a point with as many decimals as one pixel resolves at the camera's target.
QString point_text(const Vec3& point, const Camera& camera);
/// Formats a winding number with three decimals.
QString value_text(double value);

}  // namespace soapwire::studio
