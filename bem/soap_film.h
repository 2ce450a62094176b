#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

struct SoapFilm {
    HarmonicSolution solution;
    /// An estimate of its distance from the minimal surface.
    double error = 0;
};

/// Moves the domain of `start` and adds elements by turns, until the error is within `tolerance`. If that stays out of
/// reach, gives the best solution that it found.
SoapFilm solve_film(
    const Rim& rim, HarmonicSolution start, double tolerance, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire::bem
