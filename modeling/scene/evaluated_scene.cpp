#include "modeling/scene/evaluated_scene.h"

#include <algorithm>
#include <unordered_map>

#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/network/specks.h"
#include "modeling/surfacing/orient_mesh.h"
#include "modeling/volume/painted_body.h"

namespace soapwire {
namespace {

/// Moves a shape's surface into the scene's coordinates. `earlier` is the same node's shape in an earlier evaluation,
/// or null; its unchanged sheets are reused.
std::shared_ptr<const gwn::OrientedSurface> place_surface(const EvaluatedShape& shape, const EvaluatedShape* earlier,
                                                          const Checkpoint& checkpoint) {
    const gwn::OrientedSurface& own = *shape.solid->surface;
    if (shape.transform.matrix().isIdentity(0) || own.sheets().empty()) {
        return shape.solid->surface;
    }
    const double contact = std::max(gwn::contact_distance(shape.source->bounds(shape.transform)),
                                    own.contact() * shape.transform.linear().colwise().norm().maxCoeff());
    std::unordered_map<const gwn::Sheet*, std::shared_ptr<const gwn::Sheet>> known;
    if (earlier != nullptr && earlier->transform.matrix() == shape.transform.matrix()) {
        for (std::size_t i = 0; i < earlier->surface->sheets().size(); ++i) {
            known[earlier->solid->surface->sheets()[i].get()] = earlier->surface->sheets()[i];
        }
    }
    std::vector<std::shared_ptr<const gwn::Sheet>> sheets(own.sheets().size());
    for_each_index(sheets.size(), {}, [&](std::size_t i) {
        checkpoint();
        const auto same = known.find(own.sheets()[i].get());
        sheets[i] = same != known.end() ? same->second : own.sheets()[i]->moved(shape.transform, contact);
    });
    return std::make_shared<const gwn::OrientedSurface>(std::move(sheets), gwn::moved(own.boundary(), shape.transform),
                                                        contact);
}

bool shows_nothing(const Node& node) {
    return node.hidden || (!node.children.empty() && std::ranges::all_of(node.children, shows_nothing));
}

/// What a shape's surface encloses.
CsgNode enclosed_by(const EvaluatedShape& shape) {
    Box3 box = shape.drawn_bounds().merged(shape.solid->bulge_bounds(shape.transform));
    if (shape.source->sketch().is_painted && shape.solid->imported) {
        box.extend(shape.solid->imported->bounds(shape.transform));
    }
    return {shape.surface, box};
}

Solid imported_solid(ShapeSource::Imported imported, const ShapeSource& source, const Checkpoint& checkpoint) {
    if (source.solid_options.orient.value_or(false) && !imported->mesh().triangles.empty()) {
        TriangleMesh mesh = oriented_outwards(imported->mesh(), checkpoint);
        imported =
            mesh.triangles.empty() ? imported : std::make_shared<const ImportedSurface>(mesh, imported->surfaces());
    }
    Solid solid = make_solid(*imported, source.options, checkpoint);
    solid.imported = std::move(imported);
    return solid;
}

/// The body of daubed strokes, with the strokes as its lone curves.
Solid painted_solid(const EditableSketch& sketch, const Checkpoint& checkpoint) {
    const Network& network = sketch.network;
    Solid solid{network, {}, {}, CsgNode::empty().surface, network.warnings, {}, network.bounds()};
    const std::vector<CurveId> specks = find_specks(network, sketch.widths);
    Network daubs;
    for (const CurveId id : network.curve_ids()) {
        if (!std::ranges::binary_search(specks, id)) {
            daubs.curves.push_back(network[id]);
        }
    }
    if (const TriangleMesh body =
            daubs.curves.empty() ? TriangleMesh() : painted_body(daubs, checkpoint, !sketch.widths.empty());
        !body.triangles.empty()) {
        solid.imported = std::make_shared<const ImportedSurface>(body);
        solid.surface = make_solid(*solid.imported).surface;
    }
    return solid;
}

/// Applies the SolidOptions of the shapes for which that is still to be done at the scene's voxel size.
void finish_shapes(const Scene& scene, EvaluatedScene& evaluated, const Checkpoint& checkpoint) {
    Box3 box;
    std::ranges::for_each(evaluated.shapes,
                          [&](const EvaluatedShape& shape) { box.extend(enclosed_by(shape).bounds); });
    const Sampling& sampling = scene.sampling;
    const double voxel_size =
        std::max(sampling.voxel_size.value_or(sampling.bounds.value_or(box).sizes().maxCoeff() / sampling.resolution),
                 sampling.layer_height.value_or(0));
    for (EvaluatedShape& shape : evaluated.shapes) {
        SolidOptions options = shape.source->solid_options;
        if (shape.source->sketch().is_painted) {
            options.thickness = options.thickness.value_or(AutoLength{true});
        }
        // Only an automatic thickness and the least width of a brush depend on the voxel size.
        const bool is_stale = shape.voxel_size != voxel_size &&
                              (options.thickness.value_or(AutoLength()).is_auto || shape.source->sketch().is_painted);
        if ((!shape.finished || is_stale) && !shape.source->is_empty()) {
            shape.finished = solidify(enclosed_by(shape), *shape.solid, shape.transform, options, voxel_size,
                                      checkpoint, {shape.source->sketch().widths, shape.specks});
            shape.voxel_size = voxel_size;
        }
    }
    if (evaluated.csg) {
        evaluated.csg = csg_of(scene.root, evaluated.shapes);
    }
}

Solid solid_of(const ShapeSource& source, const Progress& progress, PatchCache* cache) {
    return source.match(
        [&](const EditableSketch& sketch) {
            if (sketch.is_painted) {
                return painted_solid(sketch, ProgressRelay(progress).checkpoint());
            }
            return span_loops(sketch.network, {sketch.loops.value(), sketch.loop_warnings}, source.options, progress,
                              cache, sketch.shaping);
        },
        [&](const ShapeSource::Imported& imported) {
            return imported_solid(imported, source, ProgressRelay(progress).checkpoint());
        });
}

EvaluatedScene assemble(const Scene& scene, const Progress& progress, const std::vector<EvaluatedShape>& earlier,
                        PatchCache* cache) {
    const auto find_shape = [](const std::vector<EvaluatedShape>& shapes, const auto& value, auto member) {
        const auto shape = std::ranges::find(shapes, value, member);
        return shape != shapes.end() ? &*shape : nullptr;
    };
    EvaluatedScene evaluated;
    ProgressRelay relay(progress);
    const std::vector<const Node*> nodes = scene.visible_shapes();
    for (const Node* node : nodes) {
        EvaluatedShape shape{node->id, node->source, {}, scene.transform(node->id), {}};
        const EvaluatedShape* twin = find_shape(earlier, shape.source, &EvaluatedShape::source);
        twin = twin != nullptr ? twin : find_shape(evaluated.shapes, shape.source, &EvaluatedShape::source);
        shape.solid =
            twin != nullptr
                ? twin->solid
                : std::make_shared<const Solid>(solid_of(
                      *shape.source, nth_share(relay.progress(), evaluated.shapes.size(), nodes.size()), cache));
        if (is_thickened(*shape.source)) {
            shape.specks = find_specks(shape.solid->network, shape.source->sketch().widths);
        }
        shape.surface =
            place_surface(shape, find_shape(earlier, shape.node, &EvaluatedShape::node), relay.checkpoint());
        if (const EvaluatedShape* same = find_shape(earlier, shape.node, &EvaluatedShape::node);
            same != nullptr && same->solid == shape.solid && same->transform.matrix() == shape.transform.matrix()) {
            shape.finished = same->finished;
            shape.voxel_size = same->voxel_size;
        }
        evaluated.shapes.push_back(std::move(shape));
    }
    if (CsgNode csg = csg_of(scene.root, evaluated.shapes); !csg.bounds.isEmpty()) {
        evaluated.csg = std::move(csg);
    }
    return evaluated;
}

}  // namespace

Box3 EvaluatedShape::drawn_bounds() const {
    return specks.empty() ? source->bounds(transform) : bounds_without(solid->network, specks, transform);
}

CsgNode csg_of(const Node& node, const std::vector<EvaluatedShape>& shapes) {
    if (!node.is_group()) {
        const auto shape = std::ranges::find(shapes, node.id, &EvaluatedShape::node);
        if (shape == shapes.end() || shape->source->is_empty()) {
            return CsgNode::empty();
        }
        return shape->finished ? shape->finished->csg : enclosed_by(*shape);
    }
    std::vector<CsgNode> operands;
    for (const Node& child : node.children) {
        CsgNode operand = csg_of(child, shapes);
        const bool is_base = node.operation == Operation::subtract && operands.empty();
        const bool empties_intersection = node.operation == Operation::intersect && !shows_nothing(child);
        if (!operand.bounds.isEmpty() || is_base || empties_intersection) {
            operands.push_back(std::move(operand));
        }
    }
    if (operands.size() < 2) {
        return operands.empty() ? CsgNode::empty() : std::move(operands.front());
    }
    return {node.operation, std::move(operands), node.blend};
}

const CsgNode& EvaluatedScene::require_csg() const {
    if (!csg) {
        throw Error("the scene has no visible shape");
    }
    return *csg;
}

EvaluatedScene evaluate_scene(const Scene& scene, const Progress& progress) {
    return reevaluate_scene(scene, {}, progress);
}

EvaluatedScene reevaluate_scene(const Scene& scene, const std::vector<EvaluatedShape>& earlier,
                                const Progress& progress) {
    ProgressRelay relay(progress);
    EvaluatedScene evaluated = assemble(scene, relay.progress(), earlier, nullptr);
    finish_shapes(scene, evaluated, relay.checkpoint());
    return evaluated;
}

EvaluatedScene SceneEvaluator::finish(const Scene& scene, const Checkpoint& checkpoint) {
    EvaluatedScene evaluated{last_, {}};
    if (CsgNode csg = csg_of(scene.root, last_); !csg.bounds.isEmpty()) {
        evaluated.csg = std::move(csg);
    }
    finish_shapes(scene, evaluated, checkpoint);
    last_ = evaluated.shapes;
    return evaluated;
}

EvaluatedScene SceneEvaluator::build(const Scene& scene, const Progress& progress) {
    const std::size_t solves = patches_.solves();
    EvaluatedScene evaluated = assemble(scene, progress, last_, &patches_);
    last_ = evaluated.shapes;
    if (patches_.solves() != solves) {
        for (const EvaluatedShape& shape : evaluated.shapes) {
            patches_.keep(shape.solid->patches);
        }
        patches_.sweep();
    }
    return evaluated;
}

}  // namespace soapwire
