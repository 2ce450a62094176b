#include "modeling/scene/scene_parts.h"

#include "modeling/common/parallel.h"

namespace soapwire {

std::vector<SolidPart> solid_parts(const Scene& scene, const EvaluatedScene& evaluated) {
    std::vector<SolidPart> parts;
    for (const Node& child : scene.root.children) {
        if (CsgNode csg = csg_of(child, evaluated.shapes); !csg.bounds.isEmpty()) {
            parts.push_back({child.name, std::move(csg)});
        }
    }
    if (!parts.empty() && (scene.root.operation != Operation::unite || scene.root.blend)) {
        return {{parts.front().name, evaluated.require_csg()}};
    }
    return parts;
}

std::vector<MeshPart> surface_parts(const Scene& scene, const EvaluatedScene& evaluated, int samples,
                                    const Progress& progress) {
    std::vector<MeshPart> parts;
    const auto share = [&](std::size_t shapes) {
        return static_cast<double>(shapes) / std::max<std::size_t>(evaluated.shapes.size(), 1);
    };
    std::size_t done = 0;
    for (const Node& child : scene.root.children) {
        EvaluatedScene own;
        for_each_node(child, [&](const Node& node) {
            std::ranges::copy_if(evaluated.shapes, std::back_inserter(own.shapes),
                                 [&](const EvaluatedShape& shape) { return shape.node == node.id; });
        });
        SurfaceMesh mesh = tessellate(own, samples, share_of(progress, share(done), share(done + own.shapes.size())));
        done += own.shapes.size();
        if (mesh.triangle_count() > 0) {
            parts.push_back({child.name, std::move(mesh)});
        }
    }
    return parts;
}

}  // namespace soapwire
