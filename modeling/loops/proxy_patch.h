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
    /// Its length is the area of the film's largest shadow, which for a flat film is its own area.
    Vec3 area_vector = Vec3::Zero();

    /// How much more area it has than that shadow.
    double warp() const { return std::max(0.0, area - area_vector.norm()); }
    /// With the area of a narrow band around it, so that a sliver does not count as nothing.
    double padded_area() const { return area + 0.003 * perimeter * perimeter; }
};

/// With about `corners` corners, and in time cubic in them.
ProxyPatch make_proxy_patch(const BiconnectedBlock& block, const Circuit& circuit, int corners = 16);

}  // namespace soapwire
