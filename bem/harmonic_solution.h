#pragma once

#include "bem/domain.h"
#include "bem/harmonic_map.h"

namespace soapwire::bem {

/// A domain with its harmonic map onto a rim. Positions are relative to the rim's centre.
struct HarmonicSolution {
    /// Solves with the given value at each node. `pinned` must be simple.
    HarmonicSolution(Domain pinned, std::vector<Vec3> node_values);
    /// Solves with the `fitted_values` of the rim.
    HarmonicSolution(const Rim& rim, const Domain& pinned);

    /// Returns the boundary value at an arc length, interpolated linearly between nodes.
    Vec3 value(double arc) const;

    Domain domain;
    std::vector<Vec3> values;
    HarmonicMap map;
};

/// Returns boundary values at the ascending `arcs`, the rim's length last, whose polygon follows the rim in the mean.
/// Chords would all lie on the inner side of a bend, an error that reaches across the patch. An error that alternates
/// dies out near the rim.
std::vector<Vec3> fitted_values(const Rim& rim, const std::vector<double>& arcs);

}  // namespace soapwire::bem
