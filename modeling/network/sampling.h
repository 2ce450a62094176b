#pragma once

#include <functional>
#include <optional>

#include "modeling/geometry.h"

// Curved pieces as polylines. A tolerance is a share of the curve's own size, so a small curve is as smooth as a large
// one.
namespace soapwire {

/// Follows a function that is smooth between the ascending `breaks`, with a point at each of them.
Polyline sample_curve(const std::function<Vec3(double)>& curve, const std::vector<double>& breaks, double tolerance);

/// centre + cos(t) first + sin(t) second, for t from `start` through `sweep`, which may be negative.
Polyline sample_ellipse(const Vec3& centre, const Vec3& first, const Vec3& second, double start, double sweep,
                        double tolerance);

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

    /// What makes it no curve, or nothing.
    std::string fault() const;
};

/// The part from `low` to `high` of where a faultless spline is defined. Empty if there is none.
Polyline sample_spline(const Spline& spline, double tolerance, double low = -HUGE_VAL, double high = HUGE_VAL);

}  // namespace soapwire
