#pragma once

#include "gwn/acceleration/boundary_tree.h"

namespace soapwire::gwn {

/// Computes the boundary term at scattered points to within `tolerance`, and a bound on each one's error.
///
/// The points are halved again and again. A group with enough of them sums its far edges once, on a sphere, into a
/// LocalExpansion. Each of the smallest groups then takes the rest from a TreeCut of its own. The more points are given
/// at once, and the closer together, the less each costs.
void estimate_terms(const BoundaryTree& tree, std::span<const Vec3> points, double tolerance, std::span<double> terms,
                    std::span<double> errors);

/// The least number of points that repay an expansion at this tolerance.
std::size_t least_expanded_points(double tolerance);

}  // namespace soapwire::gwn
