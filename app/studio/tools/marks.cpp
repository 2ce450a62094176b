#include "app/studio/tools/marks.h"

#include "app/studio/look/colours.h"

namespace soapwire::studio {

QPen round_pen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

void paint_line(QPainter& painter, const Projector& project, std::span<const Vec3> points, const QPen& pen) {
    painter.setPen(pen);
    QPolygonF stretch;
    for (const Vec3& point : points) {
        if (project.sees(point)) {
            stretch << project(point);
        } else {
            painter.drawPolyline(std::exchange(stretch, {}));
        }
    }
    painter.drawPolyline(stretch);
}

void paint_tint(QPainter& painter, const Projector& project, const PatchMesh& patch, const QColor& colour) {
    painter.save();
    // With smooth edges, the seams between the triangles would show.
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const auto& triangle : patch.triangles) {
        std::array<QPointF, 3> corners;
        bool is_seen = true;
        for (int i = 0; i < 3; ++i) {
            const Vec3 point = patch.origin + patch.vertices[triangle[i]].position.cast<double>();
            corners[i] = project(point);
            is_seen = is_seen && project.sees(point);
        }
        painter.drawConvexPolygon(corners.data(), is_seen ? 3 : 0);
    }
    painter.restore();
}

void paint_dot(QPainter& painter, const QPointF& place, double radius, const QColor& colour) {
    painter.setPen(QPen(colours::field, 1));
    painter.setBrush(colour);
    painter.drawEllipse(place, radius, radius);
}

void paint_ring(QPainter& painter, const QPointF& place, double radius, const QColor& colour) {
    painter.setPen(QPen(colour, 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(place, radius, radius);
}

void paint_label(QPainter& painter, const QPointF& place, const QString& text) {
    QRectF card(place + QPointF(14, 14), painter.fontMetrics().size(0, text) + QSize(14, 8));
    card.moveRight(std::min<double>(card.right(), painter.window().width() - 4));
    card.moveBottom(std::min<double>(card.bottom(), painter.window().height() - 4));
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(colours::field, 0.88));
    painter.drawRoundedRect(card, 4, 4);
    painter.setPen(colours::text);
    painter.drawText(card, Qt::AlignCenter, text);
}

QString point_text(const Vec3& point, const Camera& camera) {
    const int decimals = std::clamp(static_cast<int>(std::ceil(-std::log10(camera.pixel_size(camera.target)))), 0, 12);
    const auto text = [&](double value) {
        return QString::number(std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0 : value, 'f', decimals);
    };
    return QString("%1, %2, %3").arg(text(point.x()), text(point.y()), text(point.z()));
}

QString value_text(double value) {
    return QString::number(std::abs(value) < 5e-4 ? 0 : value, 'f', 3);
}

}  // namespace soapwire::studio
