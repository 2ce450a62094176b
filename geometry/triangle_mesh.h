#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire {

/// The indices of a triangle's three vertices, anticlockwise seen from its front.
using Triangle = std::array<std::uint32_t, 3>;

/// Makes a Triangle of indices of any integer type.
template <class Index>
Triangle make_triangle(Index a, Index b, Index c) {
    return {static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b), static_cast<std::uint32_t>(c)};
}

/// Triangles that share vertices of any type. They may leave holes, cross each other, lie loose, or meet by the dozen
/// at an edge.
template <class Vertex>
struct IndexedMesh {
    std::vector<Vertex> vertices;
    std::vector<Triangle> triangles;
};

using TriangleMesh = IndexedMesh<Vec3>;

/// Merges the vertices that are at exactly the same place, and drops those of no triangle. Nothing moves, and no
/// triangle is lost.
TriangleMesh welded(const TriangleMesh& mesh);

}  // namespace soapwire
