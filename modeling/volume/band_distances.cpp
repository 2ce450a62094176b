#include "modeling/volume/band_distances.h"

namespace soapwire {

namespace {

using Voxel = Eigen::Array3i;

/// A triangle in the grid's index space, in which the voxels' centres are whole numbers.
class NearTriangle {
public:
    NearTriangle(const TriangleMesh& mesh, std::uint32_t triangle, const Grid& grid) {
        for (int i = 0; i < 3; ++i) {
            corners_[i] = (mesh.vertices[mesh.triangles[triangle][i]] - grid.origin).array() / grid.voxel_size - 0.5;
            box_.extend(corners_[i]);
        }
        normal_ = (corners_[1] - corners_[0]).cross(corners_[2] - corners_[0]).normalized();
    }

    Voxel low() const { return (box_.min().array() - BandDistances::width).ceil().cast<int>(); }
    Voxel high() const { return (box_.max().array() + BandDistances::width).floor().cast<int>(); }

    /// Lowers `least` to the squared distance, if that is less.
    void approach(const Vec3& point, float& least) const {
        if (box_.squaredExteriorDistance(point) >= least) {
            return;
        }
        double nearest = HUGE_VAL;
        for (int i = 0; i < 3; ++i) {
            const Vec3 edge = corners_[(i + 1) % 3] - corners_[i];
            const Vec3 offset = point - corners_[i];
            if (edge.cross(offset).dot(normal_) <= 0) {
                nearest = std::min(nearest, squared_distance_to_segment(point, corners_[i], corners_[(i + 1) % 3]));
            }
        }
        const double height = normal_.dot(point - corners_[0]);
        least = std::min(least, static_cast<float>(nearest < HUGE_VAL ? nearest : height * height));
    }

private:
    std::array<Vec3, 3> corners_;
    Vec3 normal_;
    Box3 box_;
};

void approach_block(const NearTriangle& triangle, const Voxel& corner, std::array<float, 512>& block) {
    const Voxel low = (triangle.low() - corner).max(0);
    const Voxel high = (triangle.high() - corner).min(7);
    for (int i = low.x(); i <= high.x(); ++i) {
        for (int j = low.y(); j <= high.y(); ++j) {
            for (int k = low.z(); k <= high.z(); ++k) {
                triangle.approach((corner + Voxel(i, j, k)).cast<double>(), block[64 * i + 8 * j + k]);
            }
        }
    }
}

}  // namespace

BandDistances::BandDistances(const TriangleMesh& mesh, const Grid& grid)
    : mesh_(mesh), grid_(grid), near_((grid.shape[0] + 7) / 8 + 2) {
    for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
        const NearTriangle triangle(mesh, i, grid);
        for (int x = triangle.low().x() >> 3; x <= triangle.high().x() >> 3; ++x) {
            near_.at(x + 1).push_back(i);
        }
    }
}

BandDistances::Blocks BandDistances::slab(int x) const {
    Blocks blocks;
    for (const std::uint32_t i : near_[x + 1]) {
        const NearTriangle triangle(mesh_, i, grid_);
        for (int y = triangle.low().y() >> 3; y <= triangle.high().y() >> 3; ++y) {
            for (int z = triangle.low().z() >> 3; z <= triangle.high().z() >> 3; ++z) {
                const auto [block, is_new] = blocks.try_emplace({y, z});
                if (is_new) {
                    block->second.fill(width * width);
                }
                approach_block(triangle, 8 * Voxel(x, y, z), block->second);
            }
        }
    }
    return blocks;
}

}  // namespace soapwire
