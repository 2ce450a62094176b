#pragma once

#include <complex>
#include <vector>

#include "bem/assembly.h"
#include "bem/weighted_sums.h"
#include "geometry/region.h"

namespace soapwire::bem {

/// Solves Laplace's equation for x, y and z on a polygon, which may have holes, with Dirichlet values at its nodes, by
/// the boundary element method (BEM): values linear and outward flux constant along each side, collocation at the
/// sides' middles, integrals in closed form.
class HarmonicMap {
public:
    /// One boundary element: a side of the polygon, with the map's value and derivatives there.
    struct Side {
        Vec2 start;
        Vec2 tangent;
        double length = 0;
        Vec3 value;  ///< The map's value at `start`.
        Vec3 slope;  ///< The derivative along the side.
        Vec3 flux;   ///< The outward normal derivative.

        Eigen::Matrix<double, 3, 2> gradient() const;
        Vec3 normal() const { return flux.cross(slope).normalized(); }
        /// Twice the conjugate of the Beltrami coefficient, in the side's own frame: zero where the map is conformal.
        /// Its real part says how much longer the side should be, and its imaginary part how far it should turn.
        std::complex<double> distortion() const;
    };

    /// Solves for the map that takes each node to its value. `nodes` must be simple and anticlockwise.
    HarmonicMap(const Polygon& nodes, const std::vector<Vec3>& values);
    /// Solves on a region with holes. `values` has a list for each rim.
    HarmonicMap(const Region& region, const std::vector<std::vector<Vec3>>& values);

    /// Evaluates the map and its derivatives. The result is accurate up to and on the rim, and continued smoothly just
    /// beyond it.
    SurfacePoint at(const Vec2& point) const;

    /// Dirichlet's energy: at least the area of the image, and equal to it if the map is conformal.
    double energy() const { return energy_; }
    /// The map followed by x → similarity x + shift.
    HarmonicMap moved(const Eigen::Matrix3d& similarity, const Vec3& shift) const;

    const std::vector<Side>& sides() const { return sides_; }

private:
    /// The elements of one rim.
    struct Ring {
        Elements elements;
        /// The index of its first side.
        std::size_t first = 0;
        /// Turns the element terms into the tangent plane's value at the origin, its two slopes, and the sum of the
        /// angles.
        SumWeights weights;
    };

    SideTable add_ring(const Polygon& nodes, const std::vector<Vec3>& values);
    void solve_for_flux(std::span<const SideTable> tables);
    void gather_weights(Ring& ring) const;
    const Side& nearest_side(const Vec2& point) const;

    std::vector<Ring> rings_;
    std::vector<Side> sides_;
    Vec3 constant_;
    double energy_ = 0;
};

}  // namespace soapwire::bem
