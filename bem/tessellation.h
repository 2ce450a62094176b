#pragma once

#include <vector>

#include "bem/patch.h"

namespace soapwire::bem {

struct PatchVertex {
    Vec2 uv;
    Vec3 position;
    /// How long the edges around it are meant to be, in an even tessellation.
    double spacing = 0;
};

/// Anticlockwise triangles that fill a patch's domain.
struct Tessellation : IndexedMesh<PatchVertex> {
    /// The first `rim_size` vertices go once around the rim.
    std::size_t rim_size = 0;
    /// The rim vertices that are the loop's points, bit for bit.
    std::vector<std::size_t> loop_points;
};

/// As few triangles as keep each edge's middle within about `deviation` of the patch. The rim has a vertex at every
/// point of the loop and every node of the domain.
Tessellation tessellate_to_deviation(
    const Patch& patch, double deviation, const Checkpoint& checkpoint = [] {});

/// Well-shaped triangles with edges about `edge_length` long, and shorter near short segments and where the patch bends
/// tightly. Segment i of the loop is cut into `parts[i]` equal ones, and no edge joins two rim vertices across the
/// patch, so patches that agree on the parts join into a manifold.
Tessellation tessellate_evenly(
    const Patch& patch, const std::vector<int>& parts, double edge_length, const Checkpoint& checkpoint = [] {});

/// Measured on the surface itself, so also right for a patch that is not minimal.
double area(const Patch& patch);

/// The patch's unit normal at each vertex. On the rim it is taken a little inside, where the patch is smooth.
std::vector<Vec3> vertex_normals(const Patch& patch, const Tessellation& tessellation);

}  // namespace soapwire::bem
