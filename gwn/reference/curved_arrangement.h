#pragma once

#include "gwn/reference/arrangement.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

// The exact winding number of a Bézier triangle, after Martens and Bessmeltsev (2025). The rim stays curved and is not
// replaced by a polygon.

namespace soapwire::gwn {

/// The regions into which the triangle's rim cuts the sphere around `point`, where the ray along `direction` has the
/// count `ray_count`. The curves' crossings are found by sums of squares, and the areas by Gauss and Bonnet's theorem.
/// Empty if a root has no certificate, as when a side is seen edge-on.
std::vector<Region> curved_regions(const BezierTriangle& triangle, const Vec3& point, const Vec3& direction,
                                   int ray_count);

/// Computes the winding number from `curved_regions`, or where there are none, from the integral along the rim that
/// equals their sum. Empty if the ray's roots have no certificate, or if one of them or the point is too near the rim
/// to say on which side it lies.
std::optional<double> exact_winding_number(const BezierTriangle& triangle, const Vec3& point);

}  // namespace soapwire::gwn
