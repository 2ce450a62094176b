#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// A solve with this many takes about a second.
inline constexpr std::size_t max_elements = 2000;

/// For each side, how far the solution's surface is from the loop there. A gap along the surface counts only for as
/// much as it could bend or fold the patch that closes it.
std::vector<double> side_errors(const Rim& rim, const HarmonicSolution& solution);

/// The same, or if it is more, how far the surface may be off for the distortion that moving the domain has left there.
std::vector<double> film_errors(const Rim& rim, const HarmonicSolution& solution);

/// The solution's domain, with the sides cut up whose errors exceed `goal`, at the loop's corners if it has any there.
/// The goal is eased as far as is needed to stay within `max_elements`.
Domain finer_domain(const Rim& rim, const HarmonicSolution& solution, const std::vector<double>& errors, double goal);

/// Solves on a `finer_domain` whose nodes are first moved to where the coarse map would have them, so that it stays as
/// nearly conformal as it was.
HarmonicSolution solve_following(const Rim& rim, const HarmonicSolution& coarse, Domain finer);

}  // namespace soapwire::bem
