#pragma once

#include <span>

#include "geometry/triangle_mesh.h"

namespace soapwire {

/// Returns the convex hull of finite points as a closed mesh that faces outwards, by Quickhull (Barber, Dobkin and
/// Huhdanpaa, 1996). Its vertices are among the points. The mesh is empty if the points lie in a plane, to about 1e-5
/// of their extent.
///
/// Every decision is exact, because it is made on the points rounded to a grid of about a million steps a side. So the
/// mesh is always closed, and a point may lie outside it by about a step.
TriangleMesh convex_hull(std::span<const Vec3> points);

}  // namespace soapwire
