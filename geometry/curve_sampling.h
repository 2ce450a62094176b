#pragma once

#include <functional>

#include "geometry/polyline.h"
#include "geometry/spline.h"

// Curved pieces as polylines. A tolerance is a share of the curve's own size, so a small curve is as smooth as a large
// one.
namespace soapwire {

/// Follows a function that is smooth between the ascending `breaks`, with a point at each of them.
Polyline sample_curve(const std::function<Vec3(double)>& curve, const std::vector<double>& breaks, double tolerance);

/// centre + cos(t) first + sin(t) second, for t from `start` through `sweep`, which may be negative.
Polyline sample_ellipse(const Vec3& centre, const Vec3& first, const Vec3& second, double start, double sweep,
                        double tolerance);

/// The part from `low` to `high` of where a faultless spline is defined. Empty if there is none.
Polyline sample_spline(const Spline& spline, double tolerance, double low = -HUGE_VAL, double high = HUGE_VAL);

}  // namespace soapwire
