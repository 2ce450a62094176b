#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// The points that a first domain is pinned to: at least three, for a loop that has some width. They follow the loop to
/// within `deviation`, unless that takes very many.
std::vector<std::size_t> outline(const Rim& rim, double deviation);

/// A coarse solution on the regular polygon with so many sides.
HarmonicSolution start_on_polygon(const Rim& rim, const std::vector<std::size_t>& corners, int sides);

/// The coarse solution of least energy among the domains shaped like the loop, or failing those, on a circle.
HarmonicSolution start_on_best_domain(const Rim& rim, const std::vector<std::size_t>& corners);

/// The same with one more choice: the domain in which the loop's points have these `places`.
HarmonicSolution start_from(const Rim& rim, const std::vector<std::size_t>& corners, const Polygon& places);

}  // namespace soapwire::bem
