#include "app/studio/tools/slice_tool.h"

namespace soapwire::studio {

QString SliceTool::hint() const {
    return QObject::tr("Drag to move the slice through the model. X, Y or Z turns it, and Esc puts it away.");
}

void SliceTool::activate() {
    if (!workspace.view().slice) {
        workspace.change_view([&](ViewSettings& view) { view.slice = workspace.middle_slice(camera.facing_axis()); });
    }
}

void SliceTool::press(const Pointer& pointer) {
    activate();
    grabbed_at_ = pointer.place;
    grabbed_ = pick_slice(workspace, pointer.place).value_or(camera.at_depth_of(pointer.place, camera.target));
    grabbed_[workspace.view().slice->axis] = workspace.view().slice->at;
}

void SliceTool::drag(const Pointer& pointer) {
    const Box3 box = document.scene().bounds();
    if (!workspace.view().slice || box.isEmpty()) {
        return;
    }
    const int axis = workspace.view().slice->axis;
    const Ray line(grabbed_, Vec3::Unit(axis));
    // A slice that is seen face on comes nearer as the cursor goes down.
    const double moved = std::abs(camera.back()[axis]) > 0.95
                             ? (pointer.place - grabbed_at_).y() * camera.pixel_size(grabbed_) * camera.back()[axis]
                             : camera.along(pointer.place, line) - camera.along(grabbed_at_, line);
    const double margin = 0.1 * box.diagonal().norm();
    workspace.change_view([&](ViewSettings& view) {
        view.slice->at = std::clamp(grabbed_[axis] + moved, box.min()[axis] - margin, box.max()[axis] + margin);
    });
}

bool SliceTool::key(int key) {
    if (key == Qt::Key_Escape) {
        workspace.change_view([](ViewSettings& view) { view.slice.reset(); });
    }
    if (key < Qt::Key_X || key > Qt::Key_Z) {
        return false;
    }
    workspace.change_view([&](ViewSettings& view) { view.slice = workspace.middle_slice(key - Qt::Key_X); });
    grabbed_[key - Qt::Key_X] = workspace.view().slice->at;
    return true;
}

}  // namespace soapwire::studio
