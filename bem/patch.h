#pragma once

#include <optional>

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// The surface that spans a rim: a smooth map from a flat domain into space that takes the domain's outline exactly
/// onto the rim. The patch faces the side from which the rim runs anticlockwise.
class Patch {
public:
    /// Makes a patch from the harmonic map of a simple domain, with a boundary element for each of its sides.
    static Patch harmonic(Rim rim, Domain domain);
    /// Makes a patch from the map of a HarmonicSolution for `rim`. `error` estimates the map's distance from the exact
    /// surface.
    static Patch solved(Rim rim, Domain domain, HarmonicMap map, double error);
    /// Makes the patch of a planar rim. `domain` must be the rim's `projected_domain`.
    static Patch flat(Rim rim, Domain domain);

    /// Evaluates the position and derivatives at a point of the domain.
    SurfacePoint at(const Vec2& point) const;

    const Rim& rim() const { return rim_; }
    const Domain& domain() const { return domain_; }
    bool is_flat() const { return !map_; }
    /// Returns the Dirichlet energy: see HarmonicMap::energy.
    double energy() const;
    /// Returns the estimated distance from the exact surface, in the rim's units.
    double error() const { return error_; }
    /// How far the boundary element solution is from the rim at each node. Empty for a flat patch.
    std::vector<double> node_errors() const;

private:
    Patch(Rim rim, Domain domain);
    void pull_onto_rim(const Vec2& point, SurfacePoint& result) const;

    Rim rim_;
    Domain domain_;
    ProjectionPlane plane_;
    std::optional<HarmonicMap> map_;
    std::vector<Vec3> node_gaps_;
    /// For each side, the disc within which its correction onto the rim applies.
    Discs reaches_;
    double error_ = 0;
};

}  // namespace soapwire::bem
