#include "modeling/volume/band_distances.h"

#include <bit>
#include <numeric>

#include "geometry/triangle_tree.h"

namespace soapwire {
namespace {

/// The nearest vertex to a voxel of the band is within this many voxels.
constexpr float vertex_reach = 3.2F;
/// A vertex is smooth if the normals of its neighbours are within this cosine of its own. A sphere with the surface's
/// mean curvature is then off by about a hundredth of a voxel at most.
constexpr float smooth_cosine = 0.994F;
/// A vertex's rank in a block takes the low bits of a float, whose high bits are the squared distance.
constexpr std::uint32_t rank_mask = (1U << 14U) - 1;

/// For each voxel of one block, the nearest of the vertices that are offered.
class NearestVertices {
public:
    NearestVertices() { keys_.setConstant(vertex_reach * vertex_reach); }

    /// `place` is from the block's first voxel. Positive floats are ordered as their bits are, so one minimum finds
    /// both the least distance and its vertex.
    void offer(const Eigen::Array3f& place, std::uint32_t rank) {
        const Eigen::Array3i low = (place - vertex_reach + 9).cast<int>().max(8) - 8;
        const Eigen::Array3i high = ((place + vertex_reach + 8).cast<int>() - 8).min(7);
        std::array<float, 8> along_z;
        for (int k = 0; k < 8; ++k) {
            along_z[k] = (k - place.z()) * (k - place.z()) + 1e-6F;
        }
        for (int i = low.x(); i <= high.x(); ++i) {
            for (int j = low.y(); j <= high.y(); ++j) {
                const float across = (i - place.x()) * (i - place.x()) + (j - place.y()) * (j - place.y());
                Eigen::Array<float, 8, 1> own;
                for (int k = 0; k < 8; ++k) {
                    own[k] =
                        std::bit_cast<float>((std::bit_cast<std::uint32_t>(across + along_z[k]) & ~rank_mask) | rank);
                }
                keys_.col(8 * i + j) = keys_.col(8 * i + j).min(own);
            }
        }
    }

    std::optional<std::uint32_t> at(int voxel) const {
        return keys_(voxel) < vertex_reach * vertex_reach
                   ? std::optional(std::bit_cast<std::uint32_t>(keys_(voxel)) & rank_mask)
                   : std::nullopt;
    }

private:
    Eigen::Array<float, 8, 64> keys_;
};

/// The first and the last block, from -1, that a coordinate reaches.
std::pair<int, int> blocks_near(double place) {
    return {static_cast<int>(place - vertex_reach + 9) / 8 - 1, static_cast<int>(place + vertex_reach + 8) / 8 - 1};
}

}  // namespace

BandDistances::BandDistances(const SolidMesh& mesh, const Grid& grid)
    : mesh_(mesh),
      origin_(grid.origin),
      per_unit_(1 / grid.voxel_size),
      near_((grid.shape[0] + 7) / 8 + 2),
      bends_(mesh.vertices.size(), Eigen::Vector2f::Zero()),
      first_triangle_(mesh.vertices.size() + 1) {
    for (std::uint32_t i = 0; i < mesh.vertices.size(); ++i) {
        for (auto [x, last] = blocks_near(place_of(i).x()); x <= last; ++x) {
            near_.at(x + 1).push_back(i);
        }
    }
    std::vector<char> is_rough(mesh.vertices.size());
    for (const auto& [a, b, c] : mesh.triangles) {
        if (std::min({mesh.normals[a].dot(mesh.normals[b]), mesh.normals[b].dot(mesh.normals[c]),
                      mesh.normals[c].dot(mesh.normals[a])}) < smooth_cosine) {
            is_rough[a] = is_rough[b] = is_rough[c] = 1;
        }
        for (const auto& [from, to] : {std::pair(a, b), {b, c}, {c, a}}) {
            const Eigen::Vector3f step = ((mesh.vertices[to] - mesh.vertices[from]) * per_unit_).cast<float>();
            bends_[from] += Eigen::Vector2f(step.dot(mesh.normals[to] - mesh.normals[from]), step.squaredNorm());
        }
    }
    for (const Triangle& triangle : mesh.triangles) {
        std::ranges::for_each(triangle,
                              [&](std::uint32_t vertex) { first_triangle_[vertex] += is_rough[vertex] != 0 ? 1 : 0; });
    }
    std::partial_sum(first_triangle_.begin(), first_triangle_.end(), first_triangle_.begin());
    triangles_.resize(first_triangle_.back());
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        for (const std::uint32_t vertex : mesh.triangles[t]) {
            if (is_rough[vertex] != 0) {
                triangles_[--first_triangle_[vertex]] = t;
            }
        }
    }
}

float BandDistances::distance(const Vec3& point, std::uint32_t vertex) const {
    if (first_triangle_[vertex] == first_triangle_[vertex + 1]) {
        const Eigen::Vector3f offset = (point - place_of(vertex)).cast<float>();
        const float height = mesh_.normals[vertex].dot(offset);
        const float curvature = bends_[vertex].x() / (bends_[vertex].y() + 0.1F);
        return std::abs(height + curvature * (offset.squaredNorm() - height * height) / 2);
    }
    double least = HUGE_VAL;
    for (std::uint32_t n = first_triangle_[vertex]; n < first_triangle_[vertex + 1]; ++n) {
        const auto& [a, b, c] = mesh_.triangles[triangles_[n]];
        least =
            std::min(least, (nearest_on_facet(point, {place_of(a), place_of(b), place_of(c)}) - point).squaredNorm());
    }
    return static_cast<float>(std::sqrt(least));
}

BandDistances::Blocks BandDistances::slab(int x) const {
    std::map<std::pair<int, int>, std::vector<std::uint32_t>> offered;
    // Neighbouring vertices mostly reach the same blocks, which are then looked up once.
    std::array<std::pair<int, int>, 2> reached{{{1, 0}, {1, 0}}};
    std::vector<std::vector<std::uint32_t>*> lists;
    for (const std::uint32_t vertex : near_[x + 1]) {
        if (const std::array own{blocks_near(place_of(vertex).y()), blocks_near(place_of(vertex).z())};
            own != reached) {
            reached = own;
            lists.clear();
            for (int y = own[0].first; y <= own[0].second; ++y) {
                for (int z = own[1].first; z <= own[1].second; ++z) {
                    lists.push_back(&offered[{y, z}]);
                }
            }
        }
        std::ranges::for_each(lists, [&](std::vector<std::uint32_t>* list) { list->push_back(vertex); });
    }
    Blocks blocks;
    for (const auto& [key, vertices] : offered) {
        const Vec3 corner = 8 * Vec3(x, key.first, key.second);
        NearestVertices nearest;
        for (std::uint32_t rank = 0; rank < std::min<std::size_t>(vertices.size(), rank_mask); ++rank) {
            nearest.offer((place_of(vertices[rank]) - corner).cast<float>(), rank);
        }
        std::array<float, 512>& block = blocks[key];
        for (int voxel = 0; voxel < std::ssize(block); ++voxel) {
            const std::optional<std::uint32_t> rank = nearest.at(voxel);
            block[voxel] =
                rank ? std::min(distance(corner + Eigen::Vector3i(voxel / 64, voxel / 8 % 8, voxel % 8).cast<double>(),
                                         vertices[*rank]),
                                width)
                     : width;
        }
    }
    return blocks;
}

}  // namespace soapwire
