#include "tests/bench/level_set_peer.h"

#include <openvdb/tools/MeshToVolume.h>
#include <openvdb/tools/VolumeToMesh.h>

#include "tests/bench/bench.h"

namespace soapwire::bench {

double time_level_set(const SurfaceMesh& mesh, const Grid& grid, float half_width, bool meshes_it) {
    openvdb::initialize();
    std::vector<openvdb::Vec3s> points;
    points.reserve(mesh.vertices.size());
    for (const Vec3& vertex : mesh.vertices) {
        points.emplace_back(vertex.x(), vertex.y(), vertex.z());
    }
    std::vector<openvdb::Vec3I> triangles;
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (const auto& [a, b, c] : group.triangles) {
            triangles.emplace_back(a, b, c);
        }
    }
    const auto transform = openvdb::math::Transform::createLinearTransform(grid.voxel_size);
    openvdb::FloatGrid::Ptr result;
    return best_time([&] {
        result = openvdb::tools::meshToLevelSet<openvdb::FloatGrid>(*transform, points, triangles, half_width);
        if (meshes_it) {
            std::vector<openvdb::Vec3s> vertices;
            std::vector<openvdb::Vec4I> quads;
            openvdb::tools::volumeToMesh(*result, vertices, quads);
        }
    });
}

}  // namespace soapwire::bench
