#include "modeling/scene/flattened_scene.h"

#include <algorithm>

#include "modeling/common/parallel.h"

namespace soapwire {

void FlattenedSketches::add(const Network& curves, const std::vector<Loop>& own_loops, const Affine& transform) {
    const std::size_t first_curve = network.curves.size();
    const std::size_t first_junction = network.junctions.size();
    const std::size_t first_stroke = network.routes.size();
    // Even the identity would turn -0 into 0.
    const bool stays = transform.matrix().isIdentity(0);
    const auto place = [&](const Vec3& point) { return stays ? point : Vec3(transform * point); };
    const auto renumbered = [&](std::vector<Step> steps) {
        for (Step& step : steps) {
            step.curve = CurveId{index(step.curve) + first_curve};
        }
        return steps;
    };
    std::ranges::transform(curves.junctions, std::back_inserter(network.junctions), place);
    std::ranges::transform(curves.routes, std::back_inserter(network.routes), renumbered);
    for (Curve curve : curves.curves) {
        std::ranges::transform(curve.points, curve.points.begin(), place);
        curve.from = JunctionId{index(curve.from) + first_junction};
        curve.to = JunctionId{index(curve.to) + first_junction};
        for (std::size_t& source : curve.sources) {
            source += first_stroke;
        }
        network.curves.push_back(std::move(curve));
    }
    const std::size_t last_face = loops.empty() ? 0 : std::ranges::max_element(loops, {}, &Loop::face)->face;
    for (const Loop& loop : own_loops) {
        loops.push_back({renumbered(loop.steps), loop.open, loop.face > 0 ? loop.face + last_face : 0, loop.is_hole,
                         renumbered(loop.seam)});
        if (transform.linear().determinant() < 0) {
            loops.back().reverse();
        }
    }
}

FlattenedSketches flatten(const Scene& scene) {
    FlattenedSketches all;
    for (const Node* node : scene.visible_shapes()) {
        all.add(node->source->sketch().network, node->source->sketch().loops.value_or(std::vector<Loop>()),
                scene.transform(node->id));
    }
    return all;
}

SurfaceMesh tessellate(const EvaluatedScene& evaluated, int samples, const Progress& progress) {
    SurfaceMesh whole;
    std::size_t first_loop = 0;
    for (std::size_t i = 0; i < evaluated.shapes.size(); ++i) {
        const EvaluatedShape& shape = evaluated.shapes[i];
        SurfaceMesh mesh = shape.solid->imported
                               ? tessellate(*shape.solid->imported, samples)
                               : tessellate(*shape.solid, samples, nth_share(progress, i, evaluated.shapes.size()));
        const bool mirrors = shape.transform.linear().determinant() < 0;
        const auto renumber = [&](std::vector<Triangle>& triangles, std::size_t offset) {
            const auto first = static_cast<std::uint32_t>(offset);
            for (Triangle& corners : triangles) {
                corners = {corners[0] + first, corners[mirrors ? 2 : 1] + first, corners[mirrors ? 1 : 2] + first};
            }
        };
        for (SurfaceMesh::Group& group : mesh.groups) {
            group.loop = LoopId{index(group.loop) + first_loop};
            renumber(group.triangles, whole.vertices.size());
            renumber(group.normals, whole.normals.size());
            whole.groups.push_back(std::move(group));
        }
        for (const Vec3& vertex : mesh.vertices) {
            whole.vertices.emplace_back(shape.transform * vertex);
        }
        const Eigen::Matrix3d turn = shape.transform.linear().inverse().transpose();
        for (const Vec3& normal : mesh.normals) {
            whole.normals.emplace_back((turn * normal).normalized());
        }
        first_loop += shape.solid->loops.size();
    }
    return whole;
}

}  // namespace soapwire
