#pragma once

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// The result of `relax`.
struct Relaxed {
    HarmonicSolution solution;
    /// An estimate of how far the solution's surface has yet to move.
    double drift = 0;
    /// The number of steps taken, including `earlier_steps`.
    std::size_t steps = 0;
};

/// Moves the nodes of the domain until the map is conformal, and so the surface minimal, to within `goal`. The method
/// is a fixed-point iteration with Anderson acceleration. The domain stays simple, and the energy never exceeds the
/// least so far by more than a `tie`. The work is limited: see `drift` for what was reached. `earlier_steps` are the
/// `steps` of coarser solutions for the same rim.
Relaxed relax(
    HarmonicSolution solution, double goal, std::size_t earlier_steps, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire::bem
