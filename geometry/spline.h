#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire {

inline constexpr int highest_degree = 32;

/// The B-spline basis functions that are not zero at one parameter, and their derivatives, by the Cox-de Boor
/// recurrence.
struct SplineBasis {
    SplineBasis(int degree, std::span<const double> knots, double t);

    /// The index of the control point that `values[0]` weighs.
    std::size_t first = 0;
    std::array<double, highest_degree + 1> values;
    std::array<double, highest_degree + 1> slopes;
};

/// Returns why `knots` is not a valid knot vector for this degree and number of control points, or an empty string.
std::string knot_fault(int degree, std::size_t points, std::span<const double> knots);

/// Clips the range from `low` to `high` to the domain of a valid knot vector, and returns the ends of that range with
/// the distinct knots between them. The result is empty if the range is.
std::vector<double> knot_breaks(int degree, std::span<const double> knots, double low = -HUGE_VAL,
                                double high = HUGE_VAL);

/// Returns the knot vector of Bézier pieces that share their end points, between the ascending `breaks`.
std::vector<double> bezier_knots(int degree, std::span<const double> breaks);

/// A point of a curve, with the derivative by the curve's parameter.
struct CurvePoint {
    Vec3 position;
    Vec3 derivative;
};

/// A B-spline, rational if it has weights. Its knots need not be clamped.
struct Spline {
    int degree = 3;
    std::vector<Vec3> points;
    std::vector<double> weights;
    std::vector<double> knots;

    /// Makes a spline of Bézier pieces that share their end points, between the ascending `breaks`.
    static Spline bezier(int degree, std::vector<Vec3> points, const std::vector<double>& breaks);

    /// The twice differentiable cubic through two or more distinct points, by chord length, as CAD programs make it. A
    /// closed one returns to its first point. Otherwise an end has the given direction, or no curvature.
    static Spline through(std::vector<Vec3> points, bool closed, const std::optional<Vec3>& start,
                          const std::optional<Vec3>& end);

    /// Returns why the spline is invalid, or an empty string. The other member functions need a valid spline.
    std::string fault() const;

    CurvePoint at(double t) const;
    std::vector<double> breaks() const { return knot_breaks(degree, knots); }
};

}  // namespace soapwire
