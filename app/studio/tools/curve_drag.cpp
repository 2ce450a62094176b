#include "app/studio/tools/curve_drag.h"

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"
#include "modeling/scene/edit/curve_set.h"
#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/moves.h"

namespace soapwire::studio {

std::vector<ControlHandle> selected_handles(const Document& document) {
    std::vector<ControlHandle> handles;
    if (const Node* const shape = document.active_shape()) {
        const EditableSketch& sketch = shape->source->sketch();
        const Affine transform = document.scene().transform(shape->id);
        for (const std::size_t definition : definitions_at(sketch, document.selection().curves)) {
            for (std::size_t number = 0; const Vec3& point : sketch.definitions[definition].handles()) {
                handles.push_back({definition, number++, transform * point});
            }
        }
    }
    return handles;
}

CurveDrag::CurveDrag(Workspace& workspace, const ControlHandle& handle, const QPointF& place)
    : workspace_(&workspace), grabbed_at_(place), handle_(handle) {
    grabbed_.shape = workspace.document.selection().active;
    grabbed_.point = handle.point;
    grabbed_.own_point = workspace.document.scene().transform(grabbed_.shape).inverse() * handle.point;
}

CurveDrag::CurveDrag(Workspace& workspace, Pick grabbed, const QPointF& place)
    : workspace_(&workspace), grabbed_(std::move(grabbed)), grabbed_at_(place) {
    Document& document = workspace.document;
    const Selection& selection = document.selection();
    if (!grabbed_.junction || selection.active != grabbed_.shape || !selection.junctions.contains(*grabbed_.junction)) {
        Selection alone = Selection::within(grabbed_.shape);
        if (grabbed_.junction) {
            alone.junctions = {*grabbed_.junction};
        } else {
            alone.curves = {*grabbed_.curve};
        }
        document.select(std::move(alone));
    }
    junctions_ = document.selection().junctions;
    is_free_end_ = junctions_.size() == 1 &&
                   document.active_shape()->source->sketch().network.degrees()[index(*grabbed_.junction)] == 1;
}

std::optional<Pick> CurveDrag::find_landing(const QPointF& place) const {
    const Document::Version before = workspace_->document.version();
    const Network& network = before->find(grabbed_.shape)->source->sketch().network;
    const auto accepts = [&](const Pick& pick) {
        const bool is_own_curve = pick.curve && (network[*pick.curve].from == grabbed_.junction ||
                                                 network[*pick.curve].to == grabbed_.junction);
        return pick.shape == grabbed_.shape && pick.junction != grabbed_.junction && !is_own_curve;
    };
    return pick_network(*workspace_, place, {false, accepts, before.get()});
}

void CurveDrag::move_to(const QPointF& place) {
    const Camera& camera = workspace_->camera();
    landing_ = is_free_end_ && !axis_ ? find_landing(place) : std::nullopt;
    if (landing_) {
        offset_ = landing_->point - grabbed_.point;
    } else if (axis_) {
        const Ray line(grabbed_.point, Vec3::Unit(*axis_));
        offset_ = (camera.along(place, line) - camera.along(grabbed_at_, line)) * line.direction();
    } else {
        offset_ = camera.at_depth_of(place, grabbed_.point) - camera.at_depth_of(grabbed_at_, grabbed_.point);
    }
    apply();
}

void CurveDrag::move_as_typed(const TypedNumbers& typed) {
    const EditableSketch& sketch = workspace_->document.version()->find(grabbed_.shape)->source->sketch();
    if (typed.values.size() == 2) {
        throw Error("a move needs one distance, or three coordinates");
    }
    if (typed.values.size() == 3) {
        offset_ = Vec3(typed.values.data()) - (typed.is_relative ? Vec3::Zero() : grabbed_.point);
    } else if (handle_ && handle_->number == 1 &&
               sketch.definitions[handle_->definition].kind == CurveDefinition::Kind::circle) {
        const Vec3 centre = workspace_->document.scene().transform(grabbed_.shape) *
                            sketch.definitions[handle_->definition].controls[0];
        offset_ = centre + typed.values[0] * (grabbed_.point - centre).normalized() - grabbed_.point;
    } else {
        offset_ = typed.values[0] * offset_.normalized();
    }
    landing_.reset();
    apply();
}

void CurveDrag::apply() {
    const Vec3 own = workspace_->document.scene().transform(grabbed_.shape).linear().inverse() * offset_;
    workspace_->document.drag(in_shape(grabbed_.shape, [&](const EditableSketch& sketch) {
        if (handle_) {
            return redefine_curve(
                sketch, handle_->definition,
                sketch.definitions[handle_->definition].with_handle(handle_->number, grabbed_.own_point + own));
        }
        return grabbed_.junction ? move_junctions(sketch, junctions_, own, grabbed_.junction)
                                 : move_point(sketch, *grabbed_.curve, grabbed_.own_point, own);
    }));
}

bool CurveDrag::hold_axis(int key) {
    if (key < Qt::Key_X || key > Qt::Key_Z) {
        return false;
    }
    axis_ = axis_ == key - Qt::Key_X ? std::nullopt : std::optional(key - Qt::Key_X);
    return true;
}

void CurveDrag::finish() const {
    if (landing_) {
        workspace_->document.edit_shape(QObject::tr("Join End"), grabbed_.shape, [&](const EditableSketch& sketch) {
            return weld_junctions(sketch, junctions_, landing_->own_point);
        });
    } else if (handle_) {
        workspace_->document.finish_drag(QObject::tr("Move Control Point"));
    } else {
        workspace_->document.finish_drag(
            grabbed_.curve ? QObject::tr("Bend Curve")
                           : (junctions_.size() == 1 ? QObject::tr("Move Junction") : QObject::tr("Move Junctions")));
    }
}

void CurveDrag::paint(QPainter& painter) const {
    const Camera& camera = workspace_->camera();
    const Projector project(camera);
    if (axis_) {
        const Vec3 reach = camera.distance / 2 * Vec3::Unit(*axis_);
        paint_line(painter, project, Polyline{grabbed_.point - reach, grabbed_.point + reach},
                   QPen(colours::axis[*axis_], 1.2));
    }
    if (landing_) {
        paint_ring(painter, project(landing_->point), 9, colours::hovered);
    }
    paint_label(painter, project(grabbed_.point + offset_),
                landing_ ? QObject::tr("Join") : point_text(grabbed_.point + offset_, camera));
}

}  // namespace soapwire::studio
