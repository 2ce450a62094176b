#pragma once

#include "modeling/surfacing/imported_surface.h"

namespace soapwire::test {

/// The largest difference between a mesh's winding number and its summed solid angles, on three slices and at scattered
/// points.
double worst_mesh_error(const TriangleMesh& mesh, int resolution);

/// The largest difference between a mesh's interpolated and exact winding numbers on two slices. Infinite if the two
/// ever lie on different sides of one half.
double worst_interpolation_error(const TriangleMesh& mesh);

}  // namespace soapwire::test
