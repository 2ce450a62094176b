#pragma once

#include <vector>

#include "bem/patch.h"
#include "geometry/domain_mesh.h"

namespace soapwire::bem {

/// Triangles that fill a patch's domain.
struct Tessellation : DomainMesh {
    /// The indices of the vertices that equal the points of the patch's rims, bit for bit.
    std::vector<std::size_t> loop_points;
};

/// Tessellates a patch with as few triangles as keep each edge's middle within about `deviation` of the surface. The
/// outline has a vertex at every point of the rim and every node of the domain.
Tessellation tessellate_to_deviation(
    const Patch& patch, double deviation, const Checkpoint& checkpoint = [] {});

/// Tessellates a patch into well-shaped triangles with edges about `edge_length` long, and shorter near short segments
/// and where the patch bends tightly. Segment i, counted through all rims, is cut into `parts[i]` equal ones, and no
/// edge joins two rim vertices across the patch, so patches that agree on the parts join into a manifold.
Tessellation tessellate_evenly(
    const Patch& patch, const std::vector<int>& parts, double edge_length, const Checkpoint& checkpoint = [] {});

/// Measures the area on the surface itself, so the result is also right for a patch that is not minimal.
double area(const Patch& patch);

/// The patch's unit normal at each vertex. On the rim of a film it is taken a little inside, where the patch is smooth.
std::vector<Vec3> vertex_normals(const Patch& patch, const Tessellation& tessellation);

}  // namespace soapwire::bem
