#pragma once

#include <span>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire::gwn {

/// A harmonic function within a ball, as a sum of solid harmonics: the local expansion of the fast multipole method
/// (Greengard and Rokhlin, 1987). It is fitted to samples on the ball's surface by Gauss quadrature, which is called
/// hyperinterpolation (Sloan, 1995).
struct LocalExpansion {
    static constexpr int highest_order = 19;

    /// The factors of one pair of harmonics, P(z, r²) times the real and the imaginary part of (x + iy)^m. P is the
    /// associated Legendre polynomial with the leading factor 1, and the next is `z P - recurrence r² P_before`.
    struct Term {
        double real = 0;
        double imaginary = 0;
        double recurrence = 0;
    };

    /// The unit vectors from the centre at which a function must be sampled.
    static const std::vector<Vec3>& directions(int order);

    /// The fit is off by at most this many times what the best polynomial of its order is.
    static double error_factor(int order);

    /// Fits the samples that were taken at `centre + radius * direction`.
    static LocalExpansion fit(int order, const Vec3& centre, double radius, std::span<const double> samples);

    /// The plain reference for `expansion_terms`.
    double at(const Vec3& point) const;

    int order = 0;
    Vec3 centre;
    double radius = 0;
    /// For each m from 0, the terms of the degrees from m to the order.
    std::vector<Term> terms;
};

/// Evaluates an expansion at each point, on the best vector unit of this processor.
void expansion_terms(const LocalExpansion& expansion, std::span<const Vec3> points, std::span<double> result);

}  // namespace soapwire::gwn
