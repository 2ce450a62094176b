#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire {

inline constexpr int highest_degree = 32;

/// The B-splines over some knots that are not zero at one parameter, by Cox and de Boor's recurrence.
struct SplineBasis {
    SplineBasis(int degree, std::span<const double> knots, double t);

    /// The control point that the first one weighs.
    std::size_t first = 0;
    std::array<double, highest_degree + 1> values;
    std::array<double, highest_degree + 1> slopes;
};

/// What makes these no knots for so many control points, or nothing.
std::string knot_fault(int degree, std::size_t points, std::span<const double> knots);

/// The distinct knots within the part from `low` to `high` of where faultless ones define a spline, and that part's
/// ends. Empty if there is no such part.
std::vector<double> knot_breaks(int degree, std::span<const double> knots, double low = -HUGE_VAL,
                                double high = HUGE_VAL);

/// Those of Bézier pieces that share their end points, between the ascending `breaks`.
std::vector<double> bezier_knots(int degree, std::span<const double> breaks);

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

    /// Bézier pieces that share their end points, between the ascending `breaks`.
    static Spline bezier(int degree, std::vector<Vec3> points, const std::vector<double>& breaks);

    /// The twice differentiable cubic through two or more distinct points, by chord length, as CAD programs make it. A
    /// closed one returns to its first point. Otherwise an end has the given direction, or no curvature.
    static Spline through(std::vector<Vec3> points, bool closed, const std::optional<Vec3>& start,
                          const std::optional<Vec3>& end);

    /// What makes it no curve, or nothing. The other functions need it to be faultless.
    std::string fault() const;

    CurvePoint at(double t) const;
    std::vector<double> breaks() const { return knot_breaks(degree, knots); }
};

}  // namespace soapwire
