#pragma once

#include <cmath>
#include <span>

#include "geometry/vectors.h"

namespace soapwire::gwn {

/// The solid angle of a small piece of surface seen from afar, in whole spheres: its dipole and quadrupole terms, as in
/// Barill, Dickson, Schmidt, Levin and Jacobson, Fast Winding Numbers for Soups and Clouds (2018).
struct Multipole {
    Vec3 centre = Vec3::Zero();
    /// The vector area, over 4π.
    Vec3 dipole = Vec3::Zero();
    /// The factors of x², y² and z², and of xy, yz and zx, in the quadrupole's quadratic form.
    Vec3 squares = Vec3::Zero();
    Vec3 products = Vec3::Zero();

    /// The plain reference for `multipole_terms`.
    double at(const Vec3& point) const {
        const Vec3 to = centre - point;
        const double form = squares.dot(to.cwiseAbs2()) + products.dot(to.cwiseProduct(Vec3(to.y(), to.z(), to.x())));
        return (dipole.dot(to) + form / to.squaredNorm()) / (to.squaredNorm() * to.norm());
    }
};

/// Computes the sum of the multipoles at each point, on the best vector unit of this processor.
void multipole_terms(std::span<const Multipole* const> multipoles, std::span<const Vec3> points,
                     std::span<double> result);

}  // namespace soapwire::gwn
