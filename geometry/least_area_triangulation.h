#pragma once

#include <vector>

#include "geometry/polygon.h"

namespace soapwire {

/// The triangulation of least area of a closed polygon in space, by dynamic programming (Barequet and Sharir, 1995), in
/// time cubic in the number of points. Each triangle (i, k, j) is ascending, and its side (i, j) is the polygon's last
/// or belongs to an earlier triangle.
std::vector<Triangle> least_area_triangles(const std::vector<Vec3>& points);

/// Lays a closed polygon in space flat, by unfolding its `least_area_triangles` one after another.
Polygon unroll(const std::vector<Vec3>& points);

}  // namespace soapwire
