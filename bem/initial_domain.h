#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// Chooses the indices of the rim's points that a first domain is pinned to: at least three, for a rim that has some
/// width. The points follow the rim to within `deviation`, unless that takes very many.
std::vector<std::size_t> outline(const Rim& rim, double deviation);

/// Solves coarsely on the regular polygon with `sides` sides.
HarmonicSolution start_on_polygon(const Rim& rim, const std::vector<std::size_t>& corners, int sides);

/// Returns the coarse solution of least energy among the domains shaped like the rim, or failing those, on a circle.
HarmonicSolution start_on_best_domain(const Rim& rim, const std::vector<std::size_t>& corners);

/// Works as `start_on_best_domain` with one more candidate: the domain that has the rim's points at `places`.
HarmonicSolution start_from(const Rim& rim, const std::vector<std::size_t>& corners, const Polygon& places);

}  // namespace soapwire::bem
