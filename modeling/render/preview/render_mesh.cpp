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
constexpr double mesh_edge = 1.0 / 60;
constexpr double least_across = 6;

std::shared_ptr<const PatchMesh> patch_mesh(const bem::Patch& patch, double size, const Checkpoint& checkpoint) {
    const bem::Rim& loop = std::ranges::max_element(patch.outlines(), {}, [](const bem::Outline& outline) {
                               return outline.rim.length();
                           })->rim;
    const double edge =
        patch.is_flat() ? loop.length() : std::min(mesh_edge * size, patch.perimeter() / 4 / least_across);
    std::vector<int> parts;
    for (const bem::Outline& outline : patch.outlines()) {
        const std::vector<double>& arcs = outline.rim.arcs();
        for (std::size_t i = 1; i < arcs.size(); ++i) {
            parts.push_back(static_cast<int>(std::ceil((arcs[i] - arcs[i - 1]) / edge)));
        }
    }
    const bem::Tessellation mesh = bem::tessellate_evenly(patch, parts, edge, checkpoint);
    const std::vector<Vec3> normals = bem::vertex_normals(patch, mesh);
    auto render_mesh =
        std::make_shared<PatchMesh>(PatchMesh{{{}, mesh.triangles}, loop.centre(), bounds_of(loop.points())});
    for (std::size_t i = 0; i < normals.size(); ++i) {
        render_mesh->bounds.extend(mesh.vertices[i].position);
        render_mesh->vertices.push_back(
            {(mesh.vertices[i].position - render_mesh->origin).cast<float>(), normals[i].cast<float>()});
    }
    return render_mesh;
}

bool has_same_import(const ShapeSource& a, const ShapeSource& b) {
    return !a.is_sketch() && !b.is_sketch() &&
           std::get<ShapeSource::Imported>(a.geometry) == std::get<ShapeSource::Imported>(b.geometry);
}

std::size_t curve_hash(const Curve& curve) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(curve.points.data()), curve.points.size() * sizeof(Vec3)});
}

/// Returns the patches of a finished render mesh whose curves are all still in `sketch`.
std::vector<std::shared_ptr<const PatchMesh>> untouched(const RenderMesh& before, const EditableSketch& sketch) {
    std::unordered_set<std::size_t> present;
    std::ranges::transform(sketch.network.curves, std::inserter(present, present.end()), curve_hash);
    std::vector<std::shared_ptr<const PatchMesh>> patches;
    for (const std::vector<std::size_t>& face :
         before.solid ? faces_of(before.solid->loops) : std::vector<std::vector<std::size_t>>()) {
        const auto remains = [&](Step step) { return present.contains(curve_hash(before.solid->network[step.curve])); };
        const auto is_whole = [&](std::size_t i) {
            return !before.solid->loops[i].open && std::ranges::all_of(before.solid->loops[i].steps, remains);
        };
        if (face.front() < before.patches.size() && std::ranges::all_of(face, is_whole)) {
            patches.push_back(before.patches[face.front()]);
        }
    }
    return patches;
}

}  // namespace

std::vector<RenderMesh> RenderMeshBuilder::sketch(const Scene& scene) const {
    std::vector<RenderMesh> render_meshes;
    for (const Node* node : scene.visible_shapes()) {
        RenderMesh& render_mesh =
            render_meshes.emplace_back(RenderMesh{node->id, scene.transform(node->id), node->source, {}, {}});
        if (const auto before = std::ranges::find(last_, node->id, &RenderMesh::node); before != last_.end()) {
            render_mesh.solid = before->source == node->source ? before->solid : nullptr;
            render_mesh.patches = render_mesh.solid ? before->patches : untouched(*before, node->source->sketch());
            render_mesh.faces = has_same_import(*before->source, *node->source) ? before->faces : render_mesh.faces;
        }
    }
    return render_meshes;
}

std::vector<RenderMesh> RenderMeshBuilder::build(const EvaluatedScene& evaluated, PatchCache& cache,
                                                 const Progress& progress) {
    std::vector<RenderMesh> render_meshes;
    decltype(known_) used;
    for (const EvaluatedShape& shape : evaluated.shapes) {
        const Solid& solid = *shape.solid;
        RenderMesh& render_mesh =
            render_meshes.emplace_back(RenderMesh{shape.node, shape.transform, shape.source, shape.solid, {}});
        if (const auto* const imported = std::get_if<ShapeSource::Imported>(&shape.source->geometry)) {
            const auto same = std::ranges::find_if(
                last_, [&](const RenderMesh& old) { return has_same_import(*old.source, *shape.source); });
            render_mesh.faces = same != last_.end() ? same->faces : imported_meshes(**imported);
            continue;
        }
        const PatchPrecision precision = PatchPrecision::of(solid.network, shape.source->options);
        std::vector<std::shared_ptr<const bem::Patch>> patches = solid.patches;
        render_mesh.patches.resize(patches.size());
        ProgressRelay relay(progress);
        const Checkpoint checkpoint = relay.checkpoint();
        const FaceRequests requests(solid.network, solid.loops);
        for_each_index(requests.faces().size(), relay.progress(), [&](std::size_t face) {
            const std::size_t i = requests.faces()[face].front();
            try {
                patches[i] =
                    patches[i] ? patches[i] : cache.span(requests.request(face, false), precision, checkpoint).patch;
                const auto known = known_.find(patches[i]);
                render_mesh.patches[i] =
                    known != known_.end() ? known->second : patch_mesh(*patches[i], precision.size, checkpoint);
            } catch (const bem::DegenerateLoop&) {
                patches[i] = nullptr;
            }
        });
        for (std::size_t i = 0; i < patches.size(); ++i) {
            used[patches[i]] = render_mesh.patches[i];
        }
    }
    known_ = std::move(used);
    return last_ = render_meshes;
}

}  // namespace soapwire
