#include "app/studio/tools/transform_tools.h"

#include <QtMath>

#include "app/studio/tools/marks.h"

namespace soapwire::studio {
namespace {

double in_steps(double value, double step, const Pointer& pointer) {
    return pointer.control() ? std::round(value / step) * step : value;
}

Affine about(const Vec3& centre, const Eigen::Matrix3d& linear) {
    return Eigen::Translation3d(centre) * linear * Eigen::Translation3d(-centre);
}

}  // namespace

QString MoveTool::hint() const {
    return QObject::tr(
        "Drag an arrow to move along it, or the circle to move freely. Ctrl moves by grid steps. Type a distance as "
        "you drag, or = and x,y,z.");
}

QPolygonF MoveTool::handle(const Gizmo& gizmo, int which) const {
    return which == free_handle ? ring_about(gizmo, camera.back(), 9) : arm_along(gizmo, Vec3::Unit(which));
}

void MoveTool::paint_tip(QPainter& painter, const QLineF& line) const {
    const QPointF ahead = (line.p2() - line.p1()) / line.length();
    const QPointF aside(-ahead.y(), ahead.x());
    painter.drawPolygon(
        QPolygonF({line.p2() + 5 * ahead, line.p2() - 7 * ahead + 4 * aside, line.p2() - 7 * ahead - 4 * aside}));
}

GizmoTool::Change MoveTool::change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const {
    Vec3 offset = camera.at_depth_of(to.place, gizmo.centre) - camera.at_depth_of(from, gizmo.centre);
    if (which != free_handle) {
        const Ray line(gizmo.centre, Vec3::Unit(which));
        offset = (camera.along(to.place, line) - camera.along(from, line)) * line.direction();
    }
    offset = offset.unaryExpr([&](double value) { return in_steps(value, workspace.grid_step(), to); });
    return {Affine(Eigen::Translation3d(offset)), point_text(offset, camera)};
}

Affine MoveTool::typed_change(const Gizmo& /*gizmo*/, const Vec3& amounts) const {
    return Affine(Eigen::Translation3d(amounts));
}

Affine RotateTool::typed_change(const Gizmo& gizmo, const Vec3& amounts) const {
    return about(gizmo.centre, Placement{Vec3::Zero(), amounts}.affine().linear());
}

Affine ScaleTool::typed_change(const Gizmo& gizmo, const Vec3& amounts) const {
    if (amounts.cwiseAbs().minCoeff() < Placement::least_scale) {
        throw Error("a scale factor cannot be 0");
    }
    return about(gizmo.centre, gizmo.own_axes * amounts.asDiagonal() * gizmo.own_axes.transpose());
}

QString RotateTool::hint() const {
    return QObject::tr(
        "Drag a ring to turn about its axis, or the outer one to turn in the view. Ctrl turns by 15°, or type the "
        "degrees as you drag.");
}

QPolygonF RotateTool::handle(const Gizmo& gizmo, int which) const {
    return which == free_handle ? ring_about(gizmo, camera.back(), 1.1 * arm)
                                : ring_about(gizmo, Vec3::Unit(which), 0.9 * arm);
}

GizmoTool::Change RotateTool::change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const {
    const Vec3 axis = which == free_handle ? camera.back() : Vec3::Unit(which);
    // The cursor is followed on the ring's plane, or where that is seen edge on, around the centre on the screen.
    const bool is_edge_on = std::abs(axis.dot(camera.back())) < 0.2;
    const Vec3 normal = is_edge_on ? Vec3(camera.back() * (axis.dot(camera.back()) < 0 ? -1 : 1)) : axis;
    const auto spoke = [&](const QPointF& place) -> Vec3 {
        return camera.on_plane(place, Plane(normal, gizmo.centre)).value_or(gizmo.centre) - gizmo.centre;
    };
    const double turned = std::atan2(normal.dot(spoke(from).cross(spoke(to.place))), spoke(from).dot(spoke(to.place)));
    const double degrees = in_steps(qRadiansToDegrees(turned), 15, to);
    return {about(gizmo.centre, Eigen::AngleAxisd(qDegreesToRadians(degrees), axis).toRotationMatrix()),
            QString("%1°").arg(degrees, 0, 'f', 1)};
}

QString ScaleTool::hint() const {
    return QObject::tr(
        "Drag a handle to stretch along it, or the ring to scale evenly. Ctrl scales by tenths, or type = and a "
        "factor.");
}

QPolygonF ScaleTool::handle(const Gizmo& gizmo, int which) const {
    return which == free_handle ? ring_about(gizmo, camera.back(), 1.25 * arm)
                                : arm_along(gizmo, gizmo.own_axes.col(which));
}

void ScaleTool::paint_tip(QPainter& painter, const QLineF& line) const {
    painter.drawRect(QRectF(line.p2() - QPointF(4, 4), QSizeF(8, 8)));
}

GizmoTool::Change ScaleTool::change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const {
    const QPointF centre = Projector(camera)(gizmo.centre);
    const QPointF grip = from - centre;
    const double ratio = which == free_handle
                             ? QLineF(centre, to.place).length() / QLineF(centre, from).length()
                             : QPointF::dotProduct(to.place - centre, grip) / QPointF::dotProduct(grip, grip);
    const double factor = std::max(in_steps(ratio, 0.1, to), to.control() ? 0.1 : 0.01);
    const Vec3 factors =
        Vec3::Ones() + (factor - 1) * (which == free_handle ? Vec3::Ones().eval() : Vec3::Unit(which).eval());
    return {about(gizmo.centre, gizmo.own_axes * factors.asDiagonal() * gizmo.own_axes.transpose()),
            QString("× %1").arg(factor, 0, 'f', 2)};
}

}  // namespace soapwire::studio
