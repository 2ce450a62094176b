#pragma once

#include "geometry/polyline.h"

// From what a hand does to the polyline that it meant.
namespace soapwire {

/// Evenly sampled, and without the wiggles shorter than about `wavelength`. The ends stay, and arcs hardly shrink.
Polyline smoothed(const Polyline& points, double wavelength, int segments);

/// A freehand stroke, smoothed, and bent through those of `anchors` that it passes within `reach`.
Polyline tidy_stroke(const Polyline& points, double reach, const std::vector<Vec3>& anchors = {});

/// The smooth curve through two or more points, which has each of them. It is closed if the last is the first.
Polyline curve_through(const Polyline& points);

}  // namespace soapwire
