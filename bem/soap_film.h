#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// A computed minimal surface.
struct SoapFilm {
    HarmonicSolution solution;
    /// An estimate of the solution's distance from the minimal surface.
    double error = 0;
};

/// Solves Plateau's problem: finds the minimal surface that spans a rim, as a harmonic map that is also conformal.
/// Alternately moves the domain of `start` and adds boundary elements until the error is within `tolerance`. Returns
/// the best solution found if the tolerance stays out of reach.
SoapFilm solve_film(
    const Rim& rim, HarmonicSolution start, double tolerance, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire::bem
