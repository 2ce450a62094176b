#include "app/studio/state/picking.h"

#include <algorithm>

#include "geometry/segment.h"

namespace soapwire::studio {
namespace {

/// The greatest distances from the cursor at which a junction and a curve are picked, in pixels.
constexpr double junction_reach = 9;
constexpr double curve_reach = 7;
/// A patch hides a curve or junction if it lies more than this many pixel lengths in front.
constexpr double hiding_depth = 8;
constexpr std::size_t most_candidates = 12;

Vec2 as_vector(const QPointF& point) {
    return {point.x(), point.y()};
}

bool passes_box(const Ray& ray, const Box3& box) {
    const Vec3 middle = box.center() - ray.origin();
    return middle.cross(ray.direction()).squaredNorm() <=
           0.2501 * box.diagonal().squaredNorm() * ray.direction().squaredNorm();
}

/// Calls `visit` with the ray's parameter and the normal at each triangle that its line crosses (Möller and Trumbore,
/// 1997).
template <class Visit>
void cross_patch_mesh(const PatchMesh& patch, const Ray& ray, const Visit& visit) {
    for (const auto& [i, j, k] : patch.triangles) {
        const Vec3 corner = patch.vertices[i].position.template cast<double>();
        const Vec3 first = patch.vertices[j].position.template cast<double>() - corner;
        const Vec3 second = patch.vertices[k].position.template cast<double>() - corner;
        const Vec3 offset = ray.origin() - patch.origin - corner;
        const Vec3 across = ray.direction().cross(second);
        const Vec3 swept = offset.cross(first);
        const double volume = first.dot(across);
        const double u = offset.dot(across) / volume;
        const double v = ray.direction().dot(swept) / volume;
        if (u >= 0 && v >= 0 && u + v <= 1) {
            visit(second.dot(swept) / volume, Vec3(first.cross(second)));
        }
    }
}

/// Adds a shape's junctions and curves near the cursor to `found`, ranking junctions first and then by distance.
void gather_network(const Node& shape, const Affine& transform, const Camera& camera, const Vec2& cursor,
                    std::multimap<double, Pick>& found) {
    const Projector project(camera, transform);
    const Network& network = shape.source->sketch().network;
    const auto add = [&](double rank, const Vec3& point, std::optional<JunctionId> junction,
                         std::optional<CurveId> curve) {
        // Of those that are behind each other, the front one wins.
        found.emplace(rank + 0.1 * project.depth(point) / camera.distance,
                      Pick{shape.id, junction, curve, {}, {}, point, transform * point});
    };
    for (std::size_t i = 0; i < network.junctions.size(); ++i) {
        const Vec3& point = network.junctions[i];
        if (const double distance = (as_vector(project(point)) - cursor).norm();
            distance <= junction_reach && project.sees(point)) {
            add(distance, point, JunctionId{i}, {});
        }
    }
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        const Polyline& points = network.curves[i].points;
        double least = curve_reach;
        std::optional<Vec3> nearest;
        Vec2 from = as_vector(project(points.front()));
        for (std::size_t k = 1; k < points.size(); ++k) {
            const Vec2 to = as_vector(project(points[k]));
            const double share = nearest_on_segment(cursor, from, to);
            const double distance = (from + share * (to - from) - cursor).norm();
            if (distance < least && project.sees(points[k - 1]) && project.sees(points[k])) {
                // Perspective shortens the far part of a segment.
                const double ratio = camera.orthographic ? 1 : project.depth(points[k]) / project.depth(points[k - 1]);
                nearest = points[k - 1] + share / (share + (1 - share) * ratio) * (points[k] - points[k - 1]);
                least = distance;
            }
            from = to;
        }
        if (nearest) {
            add(2 * junction_reach + least, *nearest, {}, CurveId{i});
        }
    }
}

}  // namespace

bool is_hidden(const Workspace& workspace, const Vec3& point) {
    if (workspace.view().x_ray || workspace.view().shading == Shading::curves ||
        workspace.view().shading == Shading::voxels) {
        return false;
    }
    const Projector project(workspace.camera());
    const std::optional<Pick> cover = pick_patch(workspace, project(point));
    return cover &&
           project.depth(cover->point) < project.depth(point) - hiding_depth * workspace.camera().pixel_size(point);
}

std::optional<Pick> pick_network(const Workspace& workspace, const QPointF& place, const PickOptions& options) {
    const Scene& scene = options.scene != nullptr ? *options.scene : workspace.document.scene();
    std::multimap<double, Pick> found;
    for (const Node* shape : scene.visible_shapes()) {
        gather_network(*shape, scene.transform(shape->id), workspace.camera(), as_vector(place), found);
    }
    std::size_t tried = 0;
    for (const auto& [rank, pick] : found) {
        if ((!options.accepts || options.accepts(pick)) && ++tried <= most_candidates &&
            (options.hidden_too || !is_hidden(workspace, pick.point))) {
            return pick;
        }
    }
    return {};
}

std::optional<Pick> pick_patch(const Workspace& workspace, const QPointF& place, bool open_too) {
    const Ray ray = workspace.camera().ray(place);
    const std::optional<Plane> cut = cutaway(workspace);
    std::optional<Pick> front;
    double least = HUGE_VAL;
    for (const RenderMesh& render_mesh : workspace.engine.preview().render_meshes) {
        // The preview may be a moment behind the document, and its loops then mean other curves.
        const Node* node = workspace.document.scene().find(render_mesh.node);
        const bool fits = render_mesh.solid && node != nullptr && node->source &&
                          node->source->sketch().network.junctions == render_mesh.solid->network.junctions &&
                          node->source->sketch().network.curves.size() == render_mesh.solid->network.curves.size();
        const Affine inverse = render_mesh.transform.inverse();
        const Ray own(inverse * ray.origin(), inverse.linear() * ray.direction());
        const auto try_patch = [&](const std::shared_ptr<const PatchMesh>& patch, const std::optional<Loop>& loop) {
            if (!patch || !passes_box(own, patch->bounds)) {
                return;
            }
            cross_patch_mesh(*patch, own, [&](double distance, const Vec3& normal) {
                const Vec3 point = ray.pointAt(distance);
                if (distance < least && (distance > 0 || workspace.camera().orthographic) &&
                    (!cut || cut->signedDistance(point) >= 0)) {
                    least = distance;
                    front = Pick{render_mesh.node,
                                 {},
                                 {},
                                 loop,
                                 loop ? patch : nullptr,
                                 own.pointAt(distance),
                                 point,
                                 (inverse.linear().transpose() * normal).normalized()};
                }
            });
        };
        for (std::size_t i = 0; fits && i < render_mesh.patches.size(); ++i) {
            if (open_too || !render_mesh.solid->loops[i].open) {
                try_patch(render_mesh.patches[i], render_mesh.solid->loops[i]);
            }
        }
        for (std::size_t i = 0; fits && i < render_mesh.faces.size(); ++i) {
            try_patch(render_mesh.faces[i], {});
        }
    }
    return front;
}

std::optional<Pick> pick_any(const Workspace& workspace, const QPointF& place) {
    std::optional<Pick> wire = pick_network(workspace, place);
    return wire || workspace.view().shading == Shading::curves ? wire : pick_patch(workspace, place);
}

Selection pick_within(const Workspace& workspace, NodeId shape, const QRectF& rectangle) {
    const Scene& scene = workspace.document.scene();
    const Network& network = scene.find(shape)->source->sketch().network;
    const Projector project(workspace.camera(), scene.transform(shape));
    const auto is_within = [&](const Vec3& point) { return project.sees(point) && rectangle.contains(project(point)); };
    Selection selection = Selection::within(shape);
    for (std::size_t i = 0; i < network.junctions.size(); ++i) {
        if (is_within(network.junctions[i])) {
            selection.junctions.insert(JunctionId{i});
        }
    }
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        if (std::ranges::all_of(network.curves[i].points, is_within)) {
            selection.curves.insert(CurveId{i});
        }
    }
    return selection;
}

std::optional<Vec3> pick_slice(const Workspace& workspace, const QPointF& place) {
    const auto& slice = workspace.engine.preview().slice;
    if (!slice) {
        return {};
    }
    const std::optional<Vec3> point = workspace.camera().on_plane(place, Plane(Vec3::Unit(slice->axis), -slice->at));
    Box3 box = slice->grid.bounds();
    box.min()[slice->axis] = box.max()[slice->axis] = slice->at;
    return point && box.contains(*point) ? point : std::nullopt;
}

std::optional<Plane> cutaway(const Workspace& workspace) {
    const auto& slice = workspace.engine.preview().slice;
    if (!slice) {
        return {};
    }
    const Camera& camera = workspace.camera();
    const double side =
        (camera.orthographic ? camera.back()[slice->axis] : camera.eye()[slice->axis] - slice->at) > 0 ? -1 : 1;
    return Plane(side * Vec3::Unit(slice->axis), -side * slice->at);
}

}  // namespace soapwire::studio
