#include "app/studio/tools/drawing_tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/look/words.h"
#include "app/studio/state/surface_preference.h"
#include "app/studio/tools/draping.h"
#include "app/studio/tools/marks.h"

namespace soapwire::studio {
namespace {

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

std::optional<Pick> DrawingTool::patch_under(const Polyline& stroke) const {
    std::optional<Pick> found;
    // An end may be on a rim, where two patches meet.
    for (const Vec3& point : draws_on_patches() && stroke.size() > 1 ? resample(stroke, 2) : stroke) {
        const std::optional<Pick> own =
            draws_on_patches() ? pick_patch(workspace, Projector(camera)(point)) : std::nullopt;
        found = own && (!found || point != stroke.back()) ? own : found;
    }
    return found;
}

Plane DrawingTool::plane() const {
    const DrawingPlane& chosen = workspace.view().plane;
    if (chosen.kind >= DrawingPlane::Kind::view) {
        const std::optional<Pick> patch = points.empty() ? std::nullopt : patch_under({points.front()});
        return {patch ? patch->normal : camera.back(), points.empty() ? camera.target : points.back()};
    }
    const int likely =
        camera.orthographic || std::abs(camera.pitch) < grazing_pitch ? camera.facing_axis() : camera.up_axis;
    const int axis = chosen.kind == DrawingPlane::Kind::automatic ? likely : static_cast<int>(chosen.kind);
    return {Vec3::Unit(axis), points.empty() ? -chosen.offset : -points.back()[axis]};
}

std::array<Vec3, 2> DrawingTool::plane_axes() const {
    const Vec3 normal = plane().normal();
    int across = 0;
    normal.cwiseAbs().maxCoeff(&across);
    const Vec3 first = (Vec3::Unit(across == 0 ? 1 : 0) - normal[across == 0 ? 1 : 0] * normal).normalized();
    const Vec3 second = normal.cross(first);
    return {first, second[across == 2 ? 1 : 2] < 0 ? Vec3(-second) : second};
}

Tool::ViewNeeds DrawingTool::view_needs() const {
    return {!draws_on_patches(), false,
            workspace.view().plane.kind >= DrawingPlane::Kind::view ? std::nullopt : std::optional(plane())};
}

std::optional<Aim> DrawingTool::snap(const Pointer& pointer) const {
    if (!pointer.control()) {
        if (points.size() > 2 && QLineF(Projector(camera)(points.front()), pointer.place).length() <= snap_reach) {
            return Aim{points.front(), QObject::tr("Close")};
        }
        const bool stays = workspace.view().plane.kind < DrawingPlane::Kind::view &&
                           workspace.view().snaps.contains(Snap::in_plane) != pointer.shift();
        if (std::optional<Aim> snapped = snap_to_curves(
                workspace, pointer.place, stays ? std::optional(plane()) : std::nullopt, !draws_on_patches())) {
            return snapped;
        }
    }
    if (draws_on_patches()) {
        const std::optional<Pick> patch = pick_patch(workspace, pointer.place);
        return patch ? std::optional(Aim{patch->point}) : std::nullopt;
    }
    const std::optional<Vec3> point = camera.on_plane(pointer.place, plane());
    return point ? std::optional(pointer.control() ? Aim{*point} : snap_on_plane(*point, pointer.place)) : std::nullopt;
}

Aim DrawingTool::snap_on_plane(const Vec3& point, const QPointF& place) const {
    const auto is_near = [&](const Vec3& target) {
        return QLineF(Projector(camera)(target), place).length() <= snap_reach;
    };
    if (workspace.view().snaps.contains(Snap::grid)) {
        const double step = workspace.grid_step();
        return {plane().projection((point / step).array().round() * step)};
    }
    if (const std::optional<Vec3> on_mirror = onto_mirror(document, plane(), point); on_mirror && is_near(*on_mirror)) {
        return {*on_mirror, QObject::tr("Mirror")};
    }
    for (const Vec3& axis : plane_axes()) {
        if (const Vec3 foot = point - point.dot(axis) * axis; is_near(foot) &&
                                                              workspace.view().snaps.contains(Snap::curve) &&
                                                              workspace.view().plane.kind != DrawingPlane::Kind::view) {
            return {foot, QObject::tr("Axis")};
        }
    }
    return {point};
}

Vec3 DrawingTool::typed_point(const TypedNumbers& typed) const {
    const std::vector<double>& values = typed.values;
    if (points.empty() && (typed.is_relative || values.size() == 1)) {
        throw Error("the first point needs two or three coordinates");
    }
    const auto [first, second] = plane_axes();
    if (values.size() == 1) {
        return points.back() +
               values[0] * (aim && aim->point != points.back() ? (aim->point - points.back()).normalized() : first);
    }
    const Vec3 origin =
        typed.is_relative ? points.back() : (values.size() == 2 ? plane().projection(Vec3::Zero()) : Vec3::Zero());
    return origin + (values.size() == 2 ? Vec3(values[0] * first + values[1] * second) : Vec3(values.data()));
}

void DrawingTool::add(const QString& name, const std::function<CurveSet()>& make) {
    const std::optional<Pick> patch = patch_under(points);
    const Node* const host = patch ? document.scene().find(patch->shape) : document.active_shape();
    const bool is_new = host == nullptr || !host->source->is_sketch();
    const NodeId shape = is_new ? next_id(document.scene()) : host->id;
    const bool is_drawn = document.edit(name, [&](Scene scene) {
        const CurveSet curves = patch ? draped(workspace, patch->shape, make()) : make();
        if (is_new) {
            scene = add_node(std::move(scene), new_preferred_shape());
        }
        return with_sketch(
            scene, shape,
            add_curves(scene.find(shape)->source->sketch(), curves.moved(scene.transform(shape).inverse())));
    });
    if (is_drawn) {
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
    if (!aim) {
        return;
    }
    const Projector project(camera);
    // A drop line to the floor shows where a raised point really is.
    Vec3 foot = aim->point;
    foot[camera.up_axis] = 0;
    if (!camera.orthographic && QLineF(project(foot), project(aim->point)).length() > 3) {
        paint_line(painter, project, Polyline{aim->point, foot}, QPen(colours::hovered, 1.2, Qt::DashLine));
        paint_ring(painter, project(foot), 3, colours::hovered);
    }
    paint_dot(painter, project(aim->point), 3.5, colours::hovered);
    if (!aim->snap.isEmpty()) {
        paint_ring(painter, project(aim->point), 9, colours::hovered);
    }
    paint_label(painter, project(aim->point),
                (aim->snap + "  " + with_unit(point_text(aim->point, camera), document.scene().unit)).trimmed());
}

}  // namespace soapwire::studio
