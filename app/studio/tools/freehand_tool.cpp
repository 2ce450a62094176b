#include "app/studio/tools/freehand_tool.h"

#include "modeling/scene/edit/strokes.h"

namespace soapwire::studio {
namespace {

/// The distance by which a hand may miss its target, in pixels.
constexpr double hand_reach = 7;

}  // namespace

QString FreehandTool::hint() const {
    return QObject::tr("Drag to draw on the plane. The ends snap; Ctrl snaps to nothing.");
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
    const std::optional<Pick> patch = workspace.view().plane.kind == DrawingPlane::Kind::patches
                                          ? pick_patch(workspace, pointer.place)
                                          : std::nullopt;
    if (const std::optional<Vec3> point = patch ? patch->point : camera.on_plane(pointer.place, plane());
        point && !points.empty()) {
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
    const Node* const shape = document.active_shape();
    const bool is_on_plane = shape != nullptr && workspace.view().plane.kind != DrawingPlane::Kind::patches;
    Polyline stroke = tidy_stroke(
        points, reach,
        is_on_plane ? piercings(document.scene(), *shape, plane(), 1e-9 * camera.distance) : std::vector<Vec3>());
    if (const std::optional<Aim> end = snap(pointer)) {
        move_ends(stroke, stroke.front(), end->point);
    }
    add(QObject::tr("Draw Stroke"), [&] { return CurveSet{{stroke}}; });
}

void FreehandTool::paint(QPainter& painter) const {
    paint_stroke(painter, points);
    DrawingTool::paint(painter);
}

}  // namespace soapwire::studio
