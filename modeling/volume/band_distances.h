#pragma once

#include <map>

#include "modeling/volume/solid_mesh.h"

namespace soapwire {

/// Computes unsigned distances from a grid's voxel centres to a solid's surface, in a narrow band around it.
///
/// Each voxel first finds the nearest vertex of the solid's mesh. Where the surface is smooth there, the distance is
/// that to the true surface's tangent plane, corrected for its mean curvature. Near sharp edges, it is that to the
/// triangles around the vertex.
class BandDistances {
public:
    /// The reach of the band on each side of the surface, in voxels.
    static constexpr float width = 3;

    /// Blocks of 8 x 8 x 8 voxels, by their places along y and z. Each has its distances in voxels, in C order.
    /// Distances beyond `width` are clamped to it.
    using Blocks = std::map<std::pair<int, int>, std::array<float, 512>>;

    /// The mesh must lie within the grid, and outlive this object.
    BandDistances(const SolidMesh& mesh, const Grid& grid);

    /// Returns the blocks near the surface whose index along x is `x`, which starts at -1. Safe to call from several
    /// threads.
    Blocks slab(int x) const;

private:
    /// A position in voxels, in which the centres are whole numbers.
    Vec3 place_of(std::uint32_t vertex) const { return (mesh_.vertices[vertex] - origin_).array() * per_unit_ - 0.5; }
    float distance(const Vec3& point, std::uint32_t vertex) const;

    const SolidMesh& mesh_;
    Vec3 origin_;
    double per_unit_;
    /// The vertices near each slab.
    std::vector<std::vector<std::uint32_t>> near_;
    /// For each vertex, sums over its edges of the turn of the normal times the length, and of the length squared.
    std::vector<Eigen::Vector2f> bends_;
    /// The triangles at each vertex that is not smooth, from `first_triangle_` of it to that of the next.
    std::vector<std::uint32_t> first_triangle_;
    std::vector<std::uint32_t> triangles_;
};

}  // namespace soapwire
