#include "modeling/scene/edit/sizing.h"

#include "modeling/network/specks.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

Scene fitted(Scene scene, double length, const Progress& progress) {
    const double factor =
        length / SceneEvaluator().build(settled(scene), progress).require_csg().bounds.sizes().maxCoeff();
    scene.root.placement.scale *= factor;
    scene.root.placement.translate *= factor;
    if (scene.sampling.voxel_size) {
        *scene.sampling.voxel_size *= factor;
    }
    if (std::optional<Box3>& region = scene.sampling.bounds) {
        region = Box3(factor * region->min(), factor * region->max());
    }
    scene.require_in_range();
    return scene;
}

double fitted_unit(const Scene& scene, double length) {
    Box3 box;
    for (const Node* shape : scene.visible_shapes()) {
        const ShapeSource& source = *shape->source;
        const EditableSketch& sketch = source.sketch();
        const Affine transform = scene.transform(shape->id);
        box.extend(source.is_sketch() && is_thickened(source)
                       ? bounds_without(sketch.network, find_specks(sketch.network, sketch.widths), transform)
                       : source.bounds(transform));
    }
    return box.sizes().maxCoeff() / length;
}

Scene resized(Scene scene, NodeId node, const Vec3& sizes) {
    const Box3 box = scene.bounds(node);
    if (box.isEmpty()) {
        throw Error("there is nothing to resize");
    }
    const double noise = 1e-9 * box.diagonal().norm();
    Vec3 factors = Vec3::Ones();
    for (int axis = 0; axis < 3; ++axis) {
        if (std::abs(sizes[axis] - box.sizes()[axis]) > noise) {
            if (std::min(sizes[axis], box.sizes()[axis]) <= noise) {
                throw Error("a size must be above 0, and a flat shape stays flat: extrude it, or give it a thickness");
            }
            factors[axis] = sizes[axis] / box.sizes()[axis];
        }
    }
    Vec3 base = box.center();
    base[scene.up_axis] = box.min()[scene.up_axis];
    NodeIds nodes{node};
    if (node == scene.root.id) {
        std::ranges::transform(scene.root.children, std::back_inserter(nodes), &Node::id);
    }
    scene = transform_nodes(std::move(scene), nodes,
                            Eigen::Translation3d(base) * factors.asDiagonal() * Eigen::Translation3d(-base));
    if ((scene.bounds(node).sizes() - sizes).norm() > 1e-6 * sizes.norm()) {
        throw Error("it is turned, so it can only be stretched along its own axes, with Scale");
    }
    return scene;
}

}  // namespace soapwire
