#include "modeling/render/preview/solid_view.h"

#include "modeling/render/mesh_raster.h"

namespace soapwire {

SolidView solid_view(const CsgNode& csg, const Volume& volume, const Progress& progress) {
    const SolidMesh solid = solid_mesh(csg, volume, progress);
    PatchMesh mesh{{}, volume.grid().bounds().center(), volume.grid().bounds()};
    for (std::size_t i = 0; i < solid.vertices.size(); ++i) {
        mesh.vertices.push_back({(solid.vertices[i] - mesh.origin).cast<float>(), solid.normals[i]});
    }
    double enclosed = 0;
    for (const Triangle& triangle : solid.triangles) {
        const std::array<Eigen::Vector3f, 3> normals = corner_normals(solid, triangle);
        Triangle& own = mesh.triangles.emplace_back(triangle);
        for (int i = 0; i < 3; ++i) {
            if (normals[i] != solid.normals[triangle[i]]) {
                own[i] = static_cast<std::uint32_t>(mesh.vertices.size());
                mesh.vertices.push_back({mesh.vertices[triangle[i]].position, normals[i]});
            }
        }
        const auto corner = [&](int i) { return Vec3(solid.vertices[triangle[i]] - mesh.origin); };
        enclosed += corner(0).dot(corner(1).cross(corner(2))) / 6;
    }
    return {volume.grid(), enclosed, std::make_shared<const PatchMesh>(std::move(mesh))};
}

}  // namespace soapwire
