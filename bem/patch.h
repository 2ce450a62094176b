#pragma once

#include <optional>

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

/// A smooth map from a flat domain into space that takes the domain's rim exactly onto a loop. It faces the side from
/// which the loop runs anticlockwise.
class Patch {
public:
    /// The harmonic map of a simple domain, with a boundary element for each of its sides.
    static Patch harmonic(Rim rim, Domain domain);
    /// From the map of a HarmonicSolution for that loop, whose surface is thought to be within `error` of the one that
    /// is meant.
    static Patch solved(Rim rim, Domain domain, HarmonicMap map, double error);
    /// For a loop in a plane. `domain` is its `projected_domain`.
    static Patch flat(Rim rim, Domain domain);

    SurfacePoint at(const Vec2& point) const;

    const Rim& rim() const { return rim_; }
    const Domain& domain() const { return domain_; }
    bool is_flat() const { return !map_; }
    /// See HarmonicMap::energy.
    double energy() const;
    /// The estimate that it was made with, in the loop's units.
    double error() const { return error_; }
    /// How far the boundary element solution is from the loop at each node. Empty for a flat patch.
    std::vector<double> node_errors() const;

private:
    Patch(Rim rim, Domain domain);
    void pull_onto_loop(const Vec2& point, SurfacePoint& result) const;

    Rim rim_;
    Domain domain_;
    ProjectionPlane plane_;
    std::optional<HarmonicMap> map_;
    std::vector<Vec3> node_gaps_;
    /// Where each side's correction is felt.
    Discs reaches_;
    double error_ = 0;
};

}  // namespace soapwire::bem
