#pragma once

#include <array>
#include <vector>

#include "geometry/triangle_mesh.h"
#include "modeling/loops/biconnected_block.h"

namespace soapwire {

/// A quick stand-in for the patch of a circuit: the least-area triangulation of a few points around it.
struct ProxyPatch : TriangleMesh {
    double area = 0;
    double perimeter = 0;
    /// The vector area. Its length is the area of the largest projection, which for a flat patch is the area itself.
    Vec3 area_vector = Vec3::Zero();

    /// Returns how far the area exceeds that of the largest projection, which is 0 for a flat patch.
    double warp() const { return std::max(0.0, area - area_vector.norm()); }
    /// Returns the area plus that of a narrow band around the patch, so that a sliver does not count as nothing.
    double padded_area() const { return area + 0.003 * perimeter * perimeter; }
};

/// Triangulates about `corners` points around a circuit, in time cubic in their number.
ProxyPatch make_proxy_patch(const BiconnectedBlock& block, const Circuit& circuit, int corners = 16);

}  // namespace soapwire
