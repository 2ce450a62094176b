#pragma once

#include <functional>

#include "geometry/polyline.h"
#include "geometry/spline.h"

// Approximates curves by polylines, by adaptive bisection. A tolerance is a share of the curve's own size, so a small
// curve is as smooth as a large one.
namespace soapwire {

/// Follows a function that is smooth between the ascending `breaks`, with a point at each of them.
Polyline sample_curve(const std::function<Vec3(double)>& curve, const std::vector<double>& breaks, double tolerance);

/// Samples the elliptical arc centre + cos(t) first + sin(t) second, for t from `start` through `sweep`, which may be
/// negative.
Polyline sample_ellipse(const Vec3& centre, const Vec3& first, const Vec3& second, double start, double sweep,
                        double tolerance);

/// Samples a valid spline (see Spline::fault) between the parameters `low` and `high`. Returns an empty polyline if the
/// spline is not defined there.
Polyline sample_spline(const Spline& spline, double tolerance, double low = -HUGE_VAL, double high = HUGE_VAL);

}  // namespace soapwire
