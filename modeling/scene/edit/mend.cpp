#include "modeling/scene/edit/mend.h"

#include <utility>

#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/tree.h"

namespace soapwire {
namespace {

/// A rod is this many voxels thick.
constexpr double rod_voxels = 4;

Scene with_rod(Scene scene, const Polyline& ends, double thickness) {
    const Affine inverse = scene.transform(scene.root.id).inverse();
    ShapeSource source{add_strokes({}, {{inverse * ends[0], inverse * ends[1]}})};
    source.solid_options.thickness = AutoLength{false, thickness};
    if (scene.root.operation != Operation::unite || scene.root.blend) {
        NodeIds all;
        std::ranges::transform(scene.root.children, std::back_inserter(all), &Node::id);
        const Operation operation = std::exchange(scene.root.operation, Operation::unite);
        const bool blend = std::exchange(scene.root.blend, false);
        scene = group_nodes(std::move(scene), all, operation);
        scene.root.children.front().blend = blend;
    }
    Node rod;
    rod.name = "Rod";
    rod.source = std::make_shared<const ShapeSource>(std::move(source));
    return add_node(std::move(scene), std::move(rod));
}

}  // namespace

Scene mend(Scene scene, const Loss& loss, double voxel_size) {
    if (loss.kind == Loss::Kind::loose_piece) {
        return with_rod(std::move(scene), loss.places, rod_voxels * voxel_size);
    }
    Node* const top = scene.find(loss.shape);
    if (top == nullptr) {
        throw Error("that shape is no longer there");
    }
    for_each_node(*top, [&](Node& node) {
        if (!node.source) {
            return;
        }
        ShapeSource source = *node.source;
        SolidOptions& options = source.solid_options;
        if (loss.kind == Loss::Kind::inside_out) {
            options.nonzero = options.orient = true;
        } else if (options.shell.value_or(0) > 0 && *options.shell < 2 * voxel_size) {
            options.shell = 2 * voxel_size;
        } else if (is_thickened(source)) {
            options.thickness = AutoLength{
                false, std::max(2 * options.thickness.value_or(AutoLength()).value, rod_voxels * voxel_size)};
        } else {
            options.thickness = AutoLength{true};
        }
        node.source = std::make_shared<const ShapeSource>(std::move(source));
    });
    return scene;
}

}  // namespace soapwire
