#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// Places the probe: the point whose winding number and spherical regions are shown.
class ProbeTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override {
        return QObject::tr(
            "Click or drag to place the point: on the slice if there is one, else at the model's middle depth. Esc "
            "puts it away.");
    }
    Qt::CursorShape cursor() const override { return Qt::CrossCursor; }
    void press(const Pointer& pointer) override { drag(pointer); }

    void drag(const Pointer& pointer) override {
        const Box3 box = document.scene().bounds();
        const Vec3 depth = workspace.view().probe.value_or(box.isEmpty() ? camera.target : Vec3(box.center()));
        const Vec3 point = pick_slice(workspace, pointer.place).value_or(camera.at_depth_of(pointer.place, depth));
        workspace.change_view([&](ViewSettings& view) { view.probe = point; });
    }

    bool key(int key) override {
        if (key == Qt::Key_Escape) {
            workspace.change_view([](ViewSettings& view) { view.probe.reset(); });
        }
        return false;
    }
};

}  // namespace soapwire::studio
