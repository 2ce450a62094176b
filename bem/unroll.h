#pragma once

#include <vector>

#include "bem/polygon.h"

namespace soapwire::bem {

/// Lays a closed polygon in space flat: finds its triangulation of least area by dynamic programming (Barequet and
/// Sharir, 1995), and unfolds the triangles one after another. Takes time cubic in the number of points.
Polygon unroll(const std::vector<Vec3>& points);

}  // namespace soapwire::bem
