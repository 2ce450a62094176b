#pragma once

#include <array>
#include <cstdint>

#include "gwn/oriented_surface.h"

namespace soapwire::gwn {

/// Any triangles: they may leave holes, cross each other, lie loose, or meet by the dozen at an edge.
struct TriangleMesh {
    /// Anticlockwise from outside.
    using Triangle = std::array<std::uint32_t, 3>;

    std::vector<Vec3> vertices;
    std::vector<Triangle> triangles;
};

/// With one vertex for each place that a triangle has a corner at. Nothing moves, and no triangle is lost.
TriangleMesh welded(const TriangleMesh& mesh);

/// Its boundary is smallest if the mesh is `welded`. `clashes` is told those of EdgeSum.
Shape make_shape(const TriangleMesh& mesh, std::size_t* clashes = nullptr);

}  // namespace soapwire::gwn
