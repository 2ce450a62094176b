#include "modeling/render/preview/imported_render_mesh.h"

namespace soapwire {

namespace {

/// A face whose normal is further from that of its vertex than this cosine is at a crease.
constexpr double crease_cosine = 0.88;
/// The number of tessellation cells that all surfaces share. It is exceeded if there are very many surfaces.
constexpr double surface_cells = 20'000;

std::shared_ptr<const PatchMesh> shaded_mesh(const TriangleMesh& mesh, std::vector<Vec3> normals) {
    const Box3 box = bounds_of(mesh.vertices);
    auto render_mesh = std::make_shared<PatchMesh>(PatchMesh{{{}, mesh.triangles}, box.center(), box});
    const auto facing = [&](const Triangle& corners) {
        const Vec3& a = mesh.vertices[corners[0]];
        return (mesh.vertices[corners[1]] - a).cross(mesh.vertices[corners[2]] - a);
    };
    if (normals.empty()) {
        normals.assign(mesh.vertices.size(), Vec3::Zero());
        for (const Triangle& corners : mesh.triangles) {
            std::ranges::for_each(corners, [&](std::uint32_t i) { normals[i] += facing(corners).normalized(); });
        }
    }
    for (std::size_t i = 0; i < normals.size(); ++i) {
        render_mesh->vertices.push_back(
            {(mesh.vertices[i] - render_mesh->origin).cast<float>(), normals[i].normalized().cast<float>()});
    }
    for (Triangle& corners : render_mesh->triangles) {
        const Eigen::Vector3f own = facing(corners).normalized().cast<float>();
        for (std::uint32_t& corner : corners) {
            if (const ShadedPoint point = render_mesh->vertices[corner]; point.normal.dot(own) < crease_cosine) {
                corner = static_cast<std::uint32_t>(render_mesh->vertices.size());
                render_mesh->vertices.push_back({point.position, own});
            }
        }
    }
    return render_mesh;
}

}  // namespace

std::vector<std::shared_ptr<const PatchMesh>> imported_meshes(const ImportedSurface& imported) {
    std::vector<std::shared_ptr<const PatchMesh>> render_meshes;
    if (!imported.mesh().triangles.empty()) {
        render_meshes.push_back(shaded_mesh(imported.mesh(), {}));
    }
    for (const SurfaceDefinition& surface : imported.surfaces()) {
        const double samples = std::clamp(std::sqrt(surface_cells / imported.surfaces().size()), 8.0, 96.0);
        std::vector<Vec3> normals;
        const TriangleMesh mesh = tessellate(surface.surface(), static_cast<int>(samples), &normals);
        render_meshes.push_back(shaded_mesh(mesh, std::move(normals)));
    }
    return render_meshes;
}

}  // namespace soapwire
