#include "app/studio/tools/gizmo_tool.h"

#include <numbers>

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"
#include "geometry/segment.h"

namespace soapwire::studio {
namespace {

constexpr double handle_reach = 10;

double distance_to(const QPolygonF& line, const QPointF& place) {
    double least = HUGE_VAL;
    for (qsizetype i = 1; i < line.size(); ++i) {
        least = std::min(least, distance_to_segment<Vec2>({place.x(), place.y()}, {line[i - 1].x(), line[i - 1].y()},
                                                          {line[i].x(), line[i].y()}));
    }
    return least;
}

}  // namespace

std::optional<GizmoTool::Gizmo> GizmoTool::gizmo() const {
    const Scene& scene = document.scene();
    const NodeIds nodes = outermost(scene, document.selection().nodes);
    Box3 box;
    for (const NodeId node : nodes) {
        box.extend(scene.bounds(node));
    }
    if (box.isEmpty() || !Projector(camera).sees(box.center())) {
        return {};
    }
    return Gizmo{box.center(),
                 Placement{Vec3::Zero(), Placement::from(scene.transform(nodes.front())).rotate}.affine().linear()};
}

QPolygonF GizmoTool::arm_along(const Gizmo& gizmo, const Vec3& direction) const {
    const Projector project(camera);
    const Vec3 whole = arm * camera.pixel_size(gizmo.centre) * direction;
    const QLineF line(project(gizmo.centre + 0.2 * whole), project(gizmo.centre + whole));
    return line.length() < 0.15 * arm ? QPolygonF() : QPolygonF({line.p1(), line.p2()});
}

QPolygonF GizmoTool::ring_about(const Gizmo& gizmo, const Vec3& axis, double pixels) const {
    constexpr int sides = 64;
    const Projector project(camera);
    const Vec3 spoke = pixels * camera.pixel_size(gizmo.centre) * axis.unitOrthogonal();
    QPolygonF ring;
    for (int i = 0; i <= sides; ++i) {
        ring << project(gizmo.centre + Eigen::AngleAxisd(2 * std::numbers::pi * i / sides, axis) * spoke);
    }
    return ring;
}

void GizmoTool::activate() {
    if (document.selection().nodes.empty() && document.active_shape() != nullptr) {
        document.select_nodes({document.selection().active});
    }
}

void GizmoTool::hover(const Pointer& pointer) {
    handle_.reset();
    double least = handle_reach;
    const std::optional<Gizmo> shown = gizmo();
    for (int which = 0; shown && which <= free_handle; ++which) {
        if (const double distance = distance_to(handle(*shown, which), pointer.place); distance < least) {
            least = distance;
            handle_ = which;
        }
    }
}

void GizmoTool::press(const Pointer& pointer) {
    hover(pointer);
    grabbed_ = handle_ ? gizmo() : std::nullopt;
    grabbed_at_ = pointer.place;
}

void GizmoTool::click(const Pointer& pointer) {
    if (!std::exchange(grabbed_, std::nullopt)) {
        NodeIds nodes = pointer.shift() ? document.selection().nodes : NodeIds();
        if (const std::optional<Pick> pick = pick_any(workspace, pointer.place);
            pick && std::erase(nodes, pick->shape) == 0) {
            nodes.push_back(pick->shape);
        }
        document.select_nodes(nodes);
    }
}

void GizmoTool::drag(const Pointer& pointer) {
    if (grabbed_) {
        const Change made = change(*grabbed_, *handle_, grabbed_at_, pointer);
        text_ = made.text;
        cursor_ = pointer.place;
        document.drag(
            [&](const Scene& scene) { return transform_nodes(scene, document.selection().nodes, made.transform); });
    }
}

void GizmoTool::drop(const Pointer& /*pointer*/) {
    document.finish_drag(step_name());
    cancel();
}

void GizmoTool::take(const TypedNumbers& typed) {
    const std::optional<Gizmo> own = grabbed_ ? grabbed_ : gizmo();
    const bool has_axis = grabbed_ && handle_ != free_handle;
    if (!own) {
        throw Error("select a shape first");
    }
    // Only a scale factor means something with no axis.
    if (typed.values.size() == 2 || (typed.values.size() == 1 && !has_axis && idle_amount() == 0)) {
        throw Error("type one number for each of x, y and z, or one while you drag an axis");
    }
    Vec3 amounts = typed.values.size() == 3 ? Vec3(typed.values.data())
                                            : Vec3::Constant(has_axis ? idle_amount() : typed.values[0]);
    if (typed.values.size() == 1 && has_axis) {
        amounts[*handle_] = typed.values[0];
    }
    document.edit(step_name(), [&](const Scene& scene) {
        return transform_nodes(scene, document.selection().nodes, typed_change(*own, amounts));
    });
    workspace.reveal(document.scene().bounds());
}

void GizmoTool::cancel() {
    handle_.reset();
    grabbed_.reset();
    text_.clear();
}

void GizmoTool::paint(QPainter& painter) const {
    const std::optional<Gizmo> shown = gizmo();
    for (int which = 0; shown && which <= free_handle; ++which) {
        const QPolygonF line = handle(*shown, which);
        const QColor colour =
            which == handle_ ? colours::hovered : (which == free_handle ? colours::curve : colours::axis[which]);
        for (const QPen& pen : {round_pen(faded(colours::field, 0.6), 5), round_pen(colour, 2.6)}) {
            painter.setPen(pen);
            painter.setBrush(pen.color());
            painter.drawPolyline(line);
            if (line.size() == 2) {
                paint_tip(painter, {line[0], line[1]});
            }
        }
    }
    if (!text_.isEmpty()) {
        paint_label(painter, cursor_, text_);
    }
}

}  // namespace soapwire::studio
