#include "modeling/render/preview/voxel_mesh.h"

#include "modeling/render/surface_voxels.h"

namespace soapwire {

VoxelMesh voxel_mesh(const Volume& volume) {
    VoxelMesh render_mesh{volume.grid(), volume.count(), {}};
    // The larger the voxels look, the more they show as cubes.
    const float cubic = std::clamp(24.0F / static_cast<float>(std::ranges::max(volume.grid().shape)), 0.12F, 0.6F);
    for (const SurfaceVoxel& voxel : find_surface_voxels(volume, Grid::max_side)) {
        for (unsigned face = 0; face < 6; ++face) {
            if ((voxel.bare_faces >> face & 1U) == 0) {
                continue;
            }
            const float sign = face % 2 == 0 ? -1 : 1;
            const Eigen::Vector3f out = sign * Eigen::Vector3f::Unit(face / 2);
            const Eigen::Vector3f first = Eigen::Vector3f::Unit((face / 2 + 1) % 3) / 2;
            const Eigen::Vector3f second = sign * Eigen::Vector3f::Unit((face / 2 + 2) % 3) / 2;
            const Eigen::Vector3f middle = voxel.centre + (Eigen::Vector3f::Ones() + out) / 2;
            // In a thin wall the smooth normal is short, or points through to the other side.
            const Eigen::Vector3f smooth = voxel.normal - std::min(0.0F, voxel.normal.dot(out)) * out;
            const Eigen::Vector3f normal = ((1 - cubic) * smooth + cubic * out).normalized();
            for (const auto& [u, v] : {std::pair(-1, -1), {1, -1}, {1, 1}, {-1, 1}}) {
                render_mesh.corners.push_back({middle + u * first + v * second, normal});
            }
        }
    }
    return render_mesh;
}

}  // namespace soapwire
