#pragma once

#include "bem/domain.h"
#include "bem/harmonic_map.h"

namespace soapwire::bem {

/// The harmonic map of a domain onto a loop, less the loop's centre.
struct HarmonicSolution {
    /// `pinned` must be simple.
    HarmonicSolution(Domain pinned, std::vector<Vec3> node_values);
    /// With the `fitted_values`.
    HarmonicSolution(const Rim& rim, const Domain& pinned);

    /// On the rim, where it is linear from node to node.
    Vec3 value(double arc) const;

    Domain domain;
    std::vector<Vec3> values;
    HarmonicMap map;
};

/// Values at the ascending `arcs`, the loop's length last, whose polygon follows the loop in the mean. Chords would all
/// lie on the inner side of a bend, an error that reaches across the patch. One that alternates dies out near the rim.
std::vector<Vec3> fitted_values(const Rim& rim, const std::vector<double>& arcs);

}  // namespace soapwire::bem
