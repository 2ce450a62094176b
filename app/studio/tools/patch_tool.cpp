#include "app/studio/tools/patch_tool.h"

#include "app/studio/tools/marks.h"
#include "modeling/scene/edit/loop_choices.h"

namespace soapwire::studio {

QString PatchTool::hint() const {
    return QObject::tr(
        "Click a patch to open it, or a hole to fill it. Ctrl-click forbids the loop, Shift-click flips its piece.");
}

PatchTool::Action PatchTool::action() const {
    if (pointer_.control()) {
        return {QObject::tr("Forbid Loop"), forbid_loop};
    }
    if (pointer_.shift()) {
        return {QObject::tr("Flip Piece"), flip_piece};
    }
    return {hovered->loop->open ? QObject::tr("Fill Loop") : QObject::tr("Open Patch"), toggle_loop};
}

void PatchTool::hover(const Pointer& pointer) {
    pointer_ = pointer;
    hovered = pick_patch(workspace, pointer.place, true);
    if (hovered && hovered->is_imported()) {
        hovered.reset();
    }
}

void PatchTool::click(const Pointer& pointer) {
    hover(pointer);
    if (const std::optional<Pick> pick = hovered) {
        const Action chosen = action();
        document.edit_shape(chosen.name, pick->shape,
                            [&](const EditableSketch& sketch) { return chosen.edit(sketch, *pick->loop); });
    }
}

void PatchTool::paint(QPainter& painter) const {
    Tool::paint(painter);
    if (hovered) {
        paint_label(painter, pointer_.place, action().name);
    }
}

}  // namespace soapwire::studio
