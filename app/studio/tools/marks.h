#pragma once

#include <QPainter>

#include "app/studio/state/camera.h"
#include "modeling/render/preview/render_mesh.h"

// Small things that are drawn over the view.
namespace soapwire::studio {

QPen round_pen(const QColor& colour, double width);

void paint_line(QPainter& painter, const Projector& project, std::span<const Vec3> points, const QPen& pen);
void paint_tint(QPainter& painter, const Projector& project, const PatchMesh& patch, const QColor& colour);
void paint_dot(QPainter& painter, const QPointF& place, double radius, const QColor& colour);
void paint_ring(QPainter& painter, const QPointF& place, double radius, const QColor& colour);
/// Text on a dark card, beside a place.
void paint_label(QPainter& painter, const QPointF& place, const QString& text);

/// To as many digits as a pixel there tells apart.
QString point_text(const Vec3& point, const Camera& camera);
/// A winding number.
QString value_text(double value);

}  // namespace soapwire::studio
