#include "modeling/scene/evaluated_scene.h"

#include <algorithm>
#include <unordered_map>

#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"

namespace soapwire {
namespace {

Progress nth_share(const Progress& whole, std::size_t part, std::size_t parts) {
    return share_of(whole, static_cast<double>(part) / parts, (part + 1.0) / parts);
}

/// `earlier` is the same node's part in another model, or null. It lends the sheets that have not changed.
std::shared_ptr<const gwn::Shape> place_shape(const Part& part, const Part* earlier, const Checkpoint& checkpoint) {
    const gwn::Shape& own = *part.solid->shape;
    if (part.transform.matrix().isIdentity(0) || own.sheets().empty()) {
        return part.solid->shape;
    }
    const double contact = std::max(gwn::contact_distance(part.source->bounds(part.transform)),
                                    own.contact() * part.transform.linear().colwise().norm().maxCoeff());
    std::unordered_map<const gwn::Sheet*, std::shared_ptr<const gwn::Sheet>> known;
    if (earlier != nullptr && earlier->transform.matrix() == part.transform.matrix()) {
        for (std::size_t i = 0; i < earlier->shape->sheets().size(); ++i) {
            known[earlier->solid->shape->sheets()[i].get()] = earlier->shape->sheets()[i];
        }
    }
    std::vector<std::shared_ptr<const gwn::Sheet>> sheets(own.sheets().size());
    for_each_index(sheets.size(), {}, [&](std::size_t i) {
        checkpoint();
        const auto same = known.find(own.sheets()[i].get());
        sheets[i] = same != known.end() ? same->second : own.sheets()[i]->moved(part.transform, contact);
    });
    return std::make_shared<const gwn::Shape>(std::move(sheets), gwn::moved(own.boundary(), part.transform), contact);
}

bool shows_nothing(const Node& node) {
    return node.hidden || (!node.children.empty() && std::ranges::all_of(node.children, shows_nothing));
}

/// A node that is hidden, or has nothing drawn in it, is the empty set.
Body body_of(const Node& node, const std::vector<Part>& parts) {
    if (!node.is_group()) {
        const auto part = std::ranges::find(parts, node.id, &Part::node);
        if (part == parts.end() || part->source->is_empty()) {
            return Body::empty();
        }
        return {part->shape, part->source->bounds(part->transform)};
    }
    std::vector<Body> operands;
    for (const Node& child : node.children) {
        Body operand = body_of(child, parts);
        const bool is_base = node.operation == Operation::subtract && operands.empty();
        const bool empties_intersection = node.operation == Operation::intersect && !shows_nothing(child);
        if (!operand.bounds.isEmpty() || is_base || empties_intersection) {
            operands.push_back(std::move(operand));
        }
    }
    if (operands.size() < 2) {
        return operands.empty() ? Body::empty() : std::move(operands.front());
    }
    return {node.operation, std::move(operands), node.blend};
}

Solid solid_of(const ShapeSource& source, const Progress& progress, PatchCache* cache) {
    return source.match(
        [&](const EditableSketch& sketch) {
            return span_loops(sketch.network, {sketch.loops.value(), sketch.loop_warnings}, source.options, progress,
                              cache);
        },
        [&](const ShapeSource::Imported& imported) {
            return make_solid(*imported, source.options, ProgressRelay(progress).checkpoint());
        });
}

Model assemble(const Scene& scene, const Progress& progress, const std::vector<Part>& earlier, PatchCache* cache) {
    const auto find_part = [](const std::vector<Part>& parts, const auto& value, auto member) {
        const auto part = std::ranges::find(parts, value, member);
        return part != parts.end() ? &*part : nullptr;
    };
    Model model;
    ProgressRelay relay(progress);
    const std::vector<const Node*> shapes = scene.visible_shapes();
    for (const Node* node : shapes) {
        Part part{node->id, node->source, {}, scene.transform(node->id), {}};
        const Part* twin = find_part(earlier, part.source, &Part::source);
        twin = twin != nullptr ? twin : find_part(model.parts, part.source, &Part::source);
        part.solid = twin != nullptr
                         ? twin->solid
                         : std::make_shared<const Solid>(solid_of(
                               *part.source, nth_share(relay.progress(), model.parts.size(), shapes.size()), cache));
        part.shape = place_shape(part, find_part(earlier, part.node, &Part::node), relay.checkpoint());
        model.parts.push_back(std::move(part));
    }
    if (Body body = body_of(scene.root, model.parts); !body.bounds.isEmpty()) {
        model.body = std::move(body);
    }
    return model;
}

}  // namespace

const Body& Model::require_body() const {
    if (!body) {
        throw Error("the scene has no visible shape");
    }
    return *body;
}

Model make_model(const Scene& scene, const Progress& progress) {
    return assemble(scene, progress, {}, nullptr);
}

Model ModelBuilder::build(const Scene& scene, const Progress& progress) {
    const std::size_t solves = patches_.solves();
    Model model = assemble(scene, progress, last_, &patches_);
    last_ = model.parts;
    if (patches_.solves() != solves) {
        for (const Part& part : model.parts) {
            patches_.keep(part.solid->patches);
        }
        patches_.sweep();
    }
    return model;
}

void Flattened::add(const Network& curves, const std::vector<Loop>& own_loops, const Affine& transform) {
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
    for (const Loop& loop : own_loops) {
        loops.push_back({renumbered(loop.steps), loop.open});
        if (transform.linear().determinant() < 0) {
            loops.back().reverse();
        }
    }
}

Flattened flatten(const Scene& scene) {
    Flattened all;
    for (const Node* node : scene.visible_shapes()) {
        all.add(node->source->sketch().network, node->source->sketch().loops.value_or(std::vector<Loop>()),
                scene.transform(node->id));
    }
    return all;
}

SurfaceMesh tessellate(const Model& model, int samples, const Progress& progress) {
    SurfaceMesh whole;
    std::size_t first_loop = 0;
    for (std::size_t i = 0; i < model.parts.size(); ++i) {
        const Part& part = model.parts[i];
        SurfaceMesh mesh = part.source->match(
            [&](const EditableSketch& /*sketch*/) {
                return tessellate(*part.solid, samples, nth_share(progress, i, model.parts.size()));
            },
            [&](const ShapeSource::Imported& imported) { return tessellate(*imported, samples); });
        const bool mirrors = part.transform.linear().determinant() < 0;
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
            whole.vertices.emplace_back(part.transform * vertex);
        }
        const Eigen::Matrix3d turn = part.transform.linear().inverse().transpose();
        for (const Vec3& normal : mesh.normals) {
            whole.normals.emplace_back((turn * normal).normalized());
        }
        first_loop += part.solid->loops.size();
    }
    return whole;
}

}  // namespace soapwire
