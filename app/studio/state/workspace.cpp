#include "app/studio/state/workspace.h"

#include <QRectF>

namespace soapwire::studio {

Workspace::Workspace() {
    connect(&document, &Document::changed, this, &Workspace::follow_scene);
    connect(&document, &Document::selection_changed, this, [this] {
        view_.markers.clear();
        if (view_.probe && probed_ != document.selection().active) {
            request_preview();
        }
    });
    connect(&engine, &Engine::shown, this, [this] {
        if (engine.preview().stage >= Preview::Stage::patches) {
            document.adopt_loops(engine.preview().scene);
        }
    });
}

void Workspace::follow_scene() {
    if (camera_.up_axis != document.scene().up_axis) {
        move_camera([&](Camera& camera) { camera.up_axis = document.scene().up_axis; });
    }
    request_preview();
}

void Workspace::request_preview() {
    probed_ = document.selection().active;
    engine.request({document.scene(), view_.shading == Shading::voxels, view_.slice, view_.probe, probed_,
                    view_.shading == Shading::solid, !document.is_dragging()},
                   document.is_dragging());
}

void Workspace::move_camera(const std::function<void(Camera&)>& change) {
    change(camera_);
    Q_EMIT camera_moved();
}

void Workspace::frame_all() {
    move_camera([&](Camera& camera) { camera.frame(document.scene().bounds()); });
}

void Workspace::frame_selection() {
    const Scene& scene = document.scene();
    const Selection& selection = document.selection();
    Box3 box;
    for (const NodeId node : selection.nodes) {
        box.extend(scene.bounds(node));
    }
    if (const Node* shape = document.active_shape(); shape != nullptr && selection.has_parts()) {
        const Network& network = shape->source->sketch().network;
        for (const CurveId curve : selection.loop ? selection.loop->curves()
                                                  : std::vector(selection.curves.begin(), selection.curves.end())) {
            box.extend(bounds_of(network[curve].points));
        }
        for (const JunctionId junction : selection.junctions) {
            box.extend(network.junctions[index(junction)]);
        }
        // A margin keeps some of the surroundings in view.
        const double margin = 0.25 * box.diagonal().norm() + 0.03 * network.size();
        box = Box3(box.min().array() - margin, box.max().array() + margin).transformed(scene.transform(shape->id));
    }
    move_camera([&](Camera& camera) { camera.frame(box.isEmpty() ? scene.bounds() : box); });
}

void Workspace::reveal(const Box3& box) {
    const Projector project(camera_);
    for (int i = 0; i < 8 && !box.isEmpty(); ++i) {
        if (const Vec3 corner = box.corner(static_cast<Box3::CornerType>(i));
            !project.sees(corner) || !QRectF({}, camera_.screen).contains(project(corner))) {
            const Box3 all = document.scene().bounds().merged(box);
            const Vec3 margin = Vec3::Constant(0.1 * all.diagonal().norm());
            move_camera([&](Camera& camera) { camera.frame({all.min() - margin, all.max() + margin}); });
            return;
        }
    }
}

void Workspace::change_view(const std::function<void(ViewSettings&)>& change) {
    const ViewSettings before = view_;
    change(view_);
    if (before.shading != view_.shading || before.slice != view_.slice || before.probe != view_.probe) {
        request_preview();
    }
    Q_EMIT view_changed();
}

SlicePlane Workspace::middle_slice(int axis) const {
    const Box3 box = document.scene().bounds();
    return {axis, box.isEmpty() ? 0 : box.center()[axis]};
}

double Workspace::grid_step() const {
    return std::pow(10, std::floor(std::log10(camera_.distance / 9)));
}

}  // namespace soapwire::studio
