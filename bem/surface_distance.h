#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// Estimates the largest distance between the surfaces of two solutions for one rim, from points spread over the first.
/// Their domains must be alike in shape, for that is how the nearest points are first guessed.
double separation(const HarmonicSolution& first, const HarmonicSolution& second);

}  // namespace soapwire::bem
