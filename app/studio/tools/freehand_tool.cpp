#include "app/studio/tools/freehand_tool.h"

#include "modeling/scene/edit/strokes.h"

namespace soapwire::studio {
namespace {

/// The distance by which a hand may miss its target, in pixels.
constexpr double hand_reach = 7;

}  // namespace

QString FreehandTool::hint() const {
    return QObject::tr("Drag to draw on the plane. The ends snap to junctions and curves; Ctrl snaps to nothing.");
}

void FreehandTool::press(const Pointer& pointer) {
    if ((aim = snap(pointer))) {
        points = {aim->point};
        Q_EMIT workspace.view_changed();
    }
}

void FreehandTool::click(const Pointer& /*pointer*/) {
    cancel();
}

void FreehandTool::drag(const Pointer& pointer) {
    if (const std::optional<Vec3> point = camera.on_plane(pointer.place, plane()); point && !points.empty()) {
        points.push_back(*point);
    }
    aim = snap(pointer);
}

void FreehandTool::drop(const Pointer& pointer) {
    const double reach = points.empty() ? 0 : hand_reach * camera.pixel_size(points.front());
    if (length(points) <= 3 * reach) {
        cancel();
        return;
    }
    Polyline stroke = tidy_stroke(points, reach, piercings());
    if (const std::optional<Aim> end = snap(pointer)) {
        move_ends(stroke, stroke.front(), end->point);
    }
    add(QObject::tr("Draw Stroke"), {stroke});
}

std::vector<Vec3> FreehandTool::piercings() const {
    std::vector<Vec3> found;
    const Node* shape = document.active_shape();
    if (shape == nullptr) {
        return found;
    }
    const Affine transform = document.scene().transform(shape->id);
    const Plane surface = plane();
    const double noise = 1e-9 * camera.distance;
    for (const Curve& curve : shape->source->sketch().network.curves) {
        for (std::size_t i = 1; i < curve.points.size(); ++i) {
            const Vec3 from = transform * curve.points[i - 1];
            const Vec3 to = transform * curve.points[i];
            const double a = surface.signedDistance(from);
            const double b = surface.signedDistance(to);
            if (std::min(a, b) <= noise && std::max(a, b) >= -noise && std::abs(a - b) > 2 * noise) {
                found.emplace_back(from + std::clamp(a / (a - b), 0.0, 1.0) * (to - from));
            }
        }
    }
    return found;
}

void FreehandTool::paint(QPainter& painter) const {
    paint_stroke(painter, points);
    DrawingTool::paint(painter);
}

}  // namespace soapwire::studio
