#include "app/studio/tools/split_tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"
#include "modeling/scene/edit/curves.h"

namespace soapwire::studio {

QString SplitTool::hint() const {
    return QObject::tr("Click a curve to split it there with a new junction.");
}

void SplitTool::hover(const Pointer& pointer) {
    hovered = pick_network(workspace, pointer.place,
                           {false, [](const Pick& pick) { return pick.curve.has_value(); }, nullptr});
}

void SplitTool::click(const Pointer& pointer) {
    hover(pointer);
    if (const std::optional<Pick> pick = hovered) {
        document.edit_shape(QObject::tr("Split Curve"), pick->shape, [&](const EditableSketch& sketch) {
            return split_curve(sketch, *pick->curve, pick->own_point);
        });
    }
}

void SplitTool::paint(QPainter& painter) const {
    Tool::paint(painter);
    if (hovered) {
        paint_dot(painter, Projector(camera)(hovered->point), 5, colours::selected);
    }
}

}  // namespace soapwire::studio
