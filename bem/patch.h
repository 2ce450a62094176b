#pragma once

#include <memory>
#include <optional>

#include "bem/harmonic_solution.h"

namespace soapwire::bem {

class SmoothMap;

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
    /// Makes a patch from a biharmonic map, whose distance from the exact surface is about `error`.
    static Patch smooth(std::shared_ptr<const SmoothMap> map, double error);

    /// Evaluates the position and derivatives at a point of the domain.
    SurfacePoint at(const Vec2& point) const;

    const Rim& rim() const { return rim_; }
    const Domain& domain() const { return domain_; }
    bool is_flat() const { return !map_ && !smooth_; }
    /// Whether it is a biharmonic patch. Only such a patch can leave the convex hull of its rim.
    bool is_smooth() const { return smooth_ != nullptr; }
    /// Returns the Dirichlet energy, which is about the area: see HarmonicMap::energy. For a smooth patch it is a rough
    /// estimate of the area.
    double energy() const;
    /// Returns the estimated distance from the exact surface, in the rim's units.
    double error() const { return error_; }
    /// How far the boundary element solution is from the rim at each node. Empty for a flat patch.
    std::vector<double> node_errors() const;
    /// How far a patch that was meant to be smooth had to be blended towards its soap film, from 0 to 1.
    double forced_blend() const { return forced_blend_; }
    Patch with_forced_blend(double share) && {
        forced_blend_ = share;
        return std::move(*this);
    }

private:
    Patch(Rim rim, Domain domain);
    void pull_onto_rim(const Vec2& point, SurfacePoint& result) const;

    Rim rim_;
    Domain domain_;
    ProjectionPlane plane_;
    std::optional<HarmonicMap> map_;
    std::shared_ptr<const SmoothMap> smooth_;
    std::vector<Vec3> node_gaps_;
    /// For each side, the disc within which its correction onto the rim applies.
    Discs reaches_;
    double error_ = 0;
    double forced_blend_ = 0;
};

}  // namespace soapwire::bem
