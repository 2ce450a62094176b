#include "modeling/render/preview/render_mesh.h"

#include <algorithm>
#include <unordered_set>

#include "bem/tessellation.h"
#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/render/preview/imported_render_mesh.h"

namespace soapwire {
namespace {

/// Triangle edges are about this share of the shape's size, and a small patch still has a few across.
constexpr double figure_edge = 1.0 / 60;
constexpr double least_across = 6;

std::shared_ptr<const PatchFigure> draw_patch(const bem::Patch& patch, double size, const Checkpoint& checkpoint) {
    const bem::Loop& loop = patch.loop();
    const double edge =
        patch.is_flat() ? loop.length() : std::min(figure_edge * size, loop.length() / 4 / least_across);
    std::vector<int> parts;
    for (std::size_t i = 1; i < loop.arcs().size(); ++i) {
        parts.push_back(static_cast<int>(std::ceil((loop.arcs()[i] - loop.arcs()[i - 1]) / edge)));
    }
    const bem::Tessellation mesh = bem::tessellate_evenly(patch, parts, edge, checkpoint);
    const std::vector<Vec3> normals = bem::vertex_normals(patch, mesh);
    auto figure =
        std::make_shared<PatchFigure>(PatchFigure{{{}, mesh.triangles}, loop.centre(), bounds_of(loop.points())});
    for (std::size_t i = 0; i < normals.size(); ++i) {
        figure->vertices.push_back(
            {(mesh.vertices[i].position - figure->origin).cast<float>(), normals[i].cast<float>()});
    }
    return figure;
}

bool has_same_import(const ShapeSource& a, const ShapeSource& b) {
    return !a.is_sketch() && !b.is_sketch() &&
           std::get<ShapeSource::Imported>(a.geometry) == std::get<ShapeSource::Imported>(b.geometry);
}

std::size_t curve_hash(const Curve& curve) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(curve.points.data()), curve.points.size() * sizeof(Vec3)});
}

/// The patches of a finished figure whose curves are all still in a drawing.
std::vector<std::shared_ptr<const PatchFigure>> untouched(const Figure& before, const EditableSketch& sketch) {
    std::unordered_set<std::size_t> present;
    std::ranges::transform(sketch.network.curves, std::inserter(present, present.end()), curve_hash);
    std::vector<std::shared_ptr<const PatchFigure>> patches;
    for (std::size_t i = 0; i < before.patches.size(); ++i) {
        const Loop& loop = before.solid->loops[i];
        const auto remains = [&](Step step) { return present.contains(curve_hash(before.solid->network[step.curve])); };
        if (!loop.open && std::ranges::all_of(loop.steps, remains)) {
            patches.push_back(before.patches[i]);
        }
    }
    return patches;
}

}  // namespace

std::vector<Figure> FigureBuilder::sketch(const Scene& scene) const {
    std::vector<Figure> figures;
    for (const Node* node : scene.visible_shapes()) {
        Figure& figure = figures.emplace_back(Figure{node->id, scene.transform(node->id), node->source, {}, {}});
        if (const auto before = std::ranges::find(last_, node->id, &Figure::node); before != last_.end()) {
            figure.solid = before->source == node->source ? before->solid : nullptr;
            figure.patches = figure.solid ? before->patches : untouched(*before, node->source->sketch());
            figure.faces = has_same_import(*before->source, *node->source) ? before->faces : figure.faces;
        }
    }
    return figures;
}

std::vector<Figure> FigureBuilder::build(const Model& model, PatchCache& cache, const Progress& progress) {
    std::vector<Figure> figures;
    decltype(known_) used;
    for (const Part& part : model.parts) {
        const Solid& solid = *part.solid;
        Figure& figure = figures.emplace_back(Figure{part.node, part.transform, part.source, part.solid, {}});
        if (const auto* const imported = std::get_if<ShapeSource::Imported>(&part.source->geometry)) {
            const auto same = std::ranges::find_if(
                last_, [&](const Figure& old) { return has_same_import(*old.source, *part.source); });
            figure.faces = same != last_.end() ? same->faces : draw_form(**imported);
            continue;
        }
        const Precision precision = Precision::of(solid.network, part.source->options);
        std::vector<std::shared_ptr<const bem::Patch>> patches = solid.patches;
        figure.patches.resize(patches.size());
        ProgressRelay relay(progress);
        const Checkpoint checkpoint = relay.checkpoint();
        for_each_index(patches.size(), relay.progress(), [&](std::size_t i) {
            try {
                patches[i] =
                    patches[i]
                        ? patches[i]
                        : cache.span(bem::Loop(points(solid.network, solid.loops[i])), precision, checkpoint).patch;
            } catch (const bem::DegenerateLoop&) {
                return;
            }
            const auto known = known_.find(patches[i]);
            figure.patches[i] =
                known != known_.end() ? known->second : draw_patch(*patches[i], precision.size, checkpoint);
        });
        for (std::size_t i = 0; i < patches.size(); ++i) {
            used[patches[i]] = figure.patches[i];
        }
    }
    known_ = std::move(used);
    return last_ = figures;
}

}  // namespace soapwire
