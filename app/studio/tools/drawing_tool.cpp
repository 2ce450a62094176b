#include "app/studio/tools/drawing_tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/state/surface_preference.h"
#include "app/studio/tools/marks.h"
#include "modeling/scene/edit/curves.h"

namespace soapwire::studio {
namespace {

/// The greatest distance at which the cursor snaps, in pixels.
constexpr double snap_reach = 9;
/// Below this camera pitch, in radians, the floor is seen too obliquely to draw on.
constexpr double grazing_pitch = 0.2;

/// The point of a plane that is on the active shape's mirror and nearest to `point`.
std::optional<Vec3> onto_mirror(const Document& document, const Plane& plane, const Vec3& point) {
    const Node* shape = document.active_shape();
    if (shape == nullptr || !shape->source->sketch().symmetry) {
        return {};
    }
    Plane mirror(Vec3::Unit(shape->source->sketch().symmetry->axis), -shape->source->sketch().symmetry->at);
    mirror.transform(document.scene().transform(shape->id));
    const Vec3 across = mirror.normal() - mirror.normal().dot(plane.normal()) * plane.normal();
    return across.norm() < 0.1 * mirror.normal().norm()
               ? std::nullopt
               : std::optional<Vec3>(point - mirror.signedDistance(point) / across.squaredNorm() * across);
}

}  // namespace

Plane DrawingTool::plane() const {
    const DrawingPlane& chosen = workspace.view().plane;
    if (chosen.kind == DrawingPlane::Kind::view) {
        return {camera.back(), points.empty() ? camera.target : points.back()};
    }
    const int likely =
        camera.orthographic || std::abs(camera.pitch) < grazing_pitch ? camera.facing_axis() : camera.up_axis;
    const int axis = chosen.kind == DrawingPlane::Kind::automatic ? likely : static_cast<int>(chosen.kind);
    return {Vec3::Unit(axis), points.empty() ? -chosen.offset : -points.back()[axis]};
}

Tool::ViewNeeds DrawingTool::view_needs() const {
    return {true, false,
            workspace.view().plane.kind == DrawingPlane::Kind::view ? std::nullopt : std::optional(plane())};
}

std::optional<DrawingTool::Aim> DrawingTool::snap(const Pointer& pointer) const {
    const Projector project(camera);
    const auto is_near = [&](const Vec3& point) {
        return QLineF(project(point), pointer.place).length() <= snap_reach;
    };
    std::optional<Vec3> point = camera.on_plane(pointer.place, plane());
    if (pointer.control()) {
        return point ? std::optional(Aim{*point, {}}) : std::nullopt;
    }
    if (points.size() > 2 && is_near(points.front())) {
        return Aim{points.front(), QObject::tr("Close")};
    }
    if (const std::optional<Pick> wire = pick_network(workspace, pointer.place, {true, {}, nullptr})) {
        return Aim{wire->point, wire->junction ? QObject::tr("Junction") : QObject::tr("Curve")};
    }
    if (!point) {
        return {};
    }
    if (workspace.view().plane.snaps_to_grid) {
        const double step = workspace.grid_step();
        const Vec3 rounded = (*point / step).array().round() * step;
        point = plane().projection(rounded);
    }
    const std::optional<Vec3> on_mirror = onto_mirror(document, plane(), *point);
    return on_mirror && is_near(*on_mirror) ? Aim{*on_mirror, QObject::tr("Mirror")} : Aim{*point, {}};
}

void DrawingTool::add(const QString& name, std::vector<Polyline> strokes) {
    const Node* const active = document.active_shape();
    const bool is_new = active == nullptr || !active->source->is_sketch();
    const NodeId shape = is_new ? next_id(document.scene()) : active->id;
    const bool is_drawn = document.edit(name, [&](Scene scene) {
        if (is_new) {
            scene = add_node(std::move(scene), new_preferred_shape());
        }
        const Affine inverse = scene.transform(shape).inverse();
        for (Polyline& stroke : strokes) {
            std::ranges::transform(stroke, stroke.begin(), [&](const Vec3& point) { return Vec3(inverse * point); });
        }
        return with_sketch(scene, shape, add_strokes(scene.find(shape)->source->sketch(), strokes));
    });
    if (is_drawn && is_new) {
        document.select(Selection::within(shape));
    }
    cancel();
}

void DrawingTool::cancel() {
    aim.reset();
    if (!std::exchange(points, {}).empty()) {
        // The grid goes back from the stroke's plane.
        Q_EMIT workspace.view_changed();
    }
}

void DrawingTool::paint_stroke(QPainter& painter, const Polyline& stroke) const {
    paint_line(painter, Projector(camera), stroke, round_pen(colours::selected, 2.5));
    if (const Node* shape = document.active_shape(); shape != nullptr && shape->source->sketch().symmetry) {
        const Affine transform = document.scene().transform(shape->id);
        const Affine inverse = transform.inverse();
        Polyline image(stroke.size());
        std::ranges::transform(stroke, image.begin(), [&](const Vec3& point) {
            return shape->source->sketch().symmetry->reflect(inverse * point);
        });
        paint_line(painter, Projector(camera, transform), image, round_pen(faded(colours::selected, 0.5), 2));
    }
}

void DrawingTool::paint(QPainter& painter) const {
    if (aim) {
        const QPointF place = Projector(camera)(aim->point);
        paint_dot(painter, place, 3.5, colours::hovered);
        if (!aim->snap.isEmpty()) {
            paint_ring(painter, place, 9, colours::hovered);
        }
        paint_label(painter, place, aim->snap.isEmpty() ? point_text(aim->point, camera) : aim->snap);
    }
}

}  // namespace soapwire::studio
