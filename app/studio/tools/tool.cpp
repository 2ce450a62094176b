#include "app/studio/tools/tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"

namespace soapwire::studio {

void Tool::paint(QPainter& painter) const {
    const Node* shape = hovered ? document.scene().find(hovered->shape) : nullptr;
    if (shape == nullptr) {
        return;
    }
    const Network& network = shape->source->sketch().network;
    const Projector project(camera, document.scene().transform(shape->id));
    if (hovered->junction) {
        paint_dot(painter, project(network.junctions[index(*hovered->junction)]), 5, colours::hovered);
    } else if (hovered->curve) {
        paint_line(painter, project, network[*hovered->curve].points, round_pen(colours::hovered, 3.5));
    } else if (hovered->loop) {
        paint_tint(painter, project, *hovered->patch, faded(colours::hovered, 0.25));
        paint_line(painter, project, network.trace(hovered->loop->steps), round_pen(colours::hovered, 2));
    }
}

}  // namespace soapwire::studio
