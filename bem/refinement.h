#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// The limit on adaptive refinement. A solve with this many boundary elements takes about a second.
inline constexpr std::size_t max_elements = 2000;

/// For each side, how far the solution's surface is from the rim there. A gap along the surface counts only for as
/// much as it could bend or fold the patch that closes it.
std::vector<double> side_errors(const Rim& rim, const HarmonicSolution& solution);

/// Returns for each side the larger of its `side_errors` entry and the error due to its remaining conformal distortion.
std::vector<double> film_errors(const Rim& rim, const HarmonicSolution& solution);

/// Refines a domain by cutting the sides whose errors exceed `goal`, at the rim's corners if it has any
/// there. The goal is eased as far as is needed to stay within `limit` sides.
Domain finer_domain(const Rim& rim, const Domain& coarse, const std::vector<double>& errors, double goal,
                    std::size_t limit = max_elements);

/// Solves on a `finer_domain` whose nodes are first moved to where the coarse map would have them, so that it stays as
/// nearly conformal as it was.
HarmonicSolution solve_following(const Rim& rim, const HarmonicSolution& coarse, Domain finer);

}  // namespace soapwire::bem
