#include "app/studio/tools/select_tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"

namespace soapwire::studio {
namespace {

/// In pixels.
constexpr double handle_pick_reach = 8;

template <class Id>
void toggle_in(std::set<Id>& chosen, const std::optional<Id>& id) {
    if (id && chosen.erase(*id) == 0) {
        chosen.insert(*id);
    }
}

}  // namespace

QString SelectTool::hint() const {
    return QObject::tr(
        "Click or box to select, Shift adds. Drag a junction, a curve or a control point; X, Y or Z holds an axis, and "
        "a typed distance ends.");
}

void SelectTool::hover(const Pointer& pointer) {
    handle_.reset();
    for (const ControlHandle& handle : selected_handles(document)) {
        handle_ =
            QLineF(Projector(camera)(handle.point), pointer.place).length() <= handle_pick_reach ? handle : handle_;
    }
    hovered = pick_any(workspace, pointer.place);
}

void SelectTool::press(const Pointer& pointer) {
    hover(pointer);
    pressed_at_ = pointer.place;
}

void SelectTool::click(const Pointer& pointer) {
    if (hovered && hovered->is_imported()) {
        document.select_nodes({hovered->shape});
        return;
    }
    const Selection& before = document.selection();
    const NodeId shape = hovered ? hovered->shape : before.active;
    Selection selection =
        pointer.shift() && shape == before.active && before.nodes.empty() ? before : Selection::within(shape);
    if (hovered) {
        toggle_in(selection.junctions, hovered->junction);
        toggle_in(selection.curves, hovered->curve);
        // A patch that is hit in place of a curve must not spoil a selection that is being added to.
        selection.loop = selection.junctions.empty() && selection.curves.empty() ? hovered->loop : std::nullopt;
    }
    document.select(std::move(selection));
}

void SelectTool::drag(const Pointer& pointer) {
    if (const std::optional<ControlHandle> handle = std::exchange(handle_, std::nullopt)) {
        drag_.emplace(workspace, *handle, pressed_at_);
    } else if (hovered && (hovered->junction || hovered->curve) && !box_) {
        drag_.emplace(workspace, *hovered, pressed_at_);
    }
    hovered.reset();
    if (drag_) {
        drag_->move_to(pointer.place);
    } else {
        box_ = QRectF(pressed_at_, pointer.place).normalized();
    }
}

void SelectTool::drop(const Pointer& pointer) {
    if (const std::optional<CurveDrag> ended = drag_) {
        ended->finish();
    } else if (box_) {
        select_box(pointer.shift());
    }
    cancel();
}

// Selects the active shape's parts in the box, or if there are none, those of the first shape that has some.
void SelectTool::select_box(bool adds) {
    const Selection& before = document.selection();
    Selection selection = Selection::within(before.active);
    for (const Node* shape : document.scene().visible_shapes()) {
        Selection found = pick_within(workspace, shape->id, *box_);
        if (found.has_parts() && (!selection.has_parts() || shape->id == before.active)) {
            selection = std::move(found);
        }
    }
    if (adds && selection.active == before.active) {
        selection.curves.insert(before.curves.begin(), before.curves.end());
        selection.junctions.insert(before.junctions.begin(), before.junctions.end());
    }
    document.select(std::move(selection));
}

bool SelectTool::double_click(const Pointer& pointer) {
    hover(pointer);
    if (hovered) {
        document.select_nodes({hovered->shape});
    }
    return hovered.has_value();
}

bool SelectTool::key(int key) {
    return drag_ && drag_->hold_axis(key);
}

void SelectTool::take(const TypedNumbers& typed) {
    if (std::optional<CurveDrag> ended = drag_) {
        ended->move_as_typed(typed);
        ended->finish();
    }
}

void SelectTool::cancel() {
    handle_.reset();
    Tool::cancel();
    box_.reset();
    drag_.reset();
}

void SelectTool::paint(QPainter& painter) const {
    Tool::paint(painter);
    for (const ControlHandle& handle : selected_handles(document)) {
        painter.setPen(QPen(colours::field, 1));
        painter.setBrush(handle_ && handle_->point == handle.point ? colours::hovered : colours::smooth_mark);
        painter.drawRect(QRectF(Projector(camera)(handle.point) - QPointF(4.5, 4.5), QSizeF(9, 9)));
    }
    if (drag_) {
        drag_->paint(painter);
    }
    if (box_) {
        painter.setPen(QPen(colours::curve, 1, Qt::DashLine));
        painter.setBrush(faded(colours::accent, 0.18));
        painter.drawRect(*box_);
    }
}

}  // namespace soapwire::studio
