#pragma once

#include "geometry/polyline.h"

// These functions turn freehand input into smooth polylines.
namespace soapwire {

/// Resamples a polyline evenly and removes wiggles shorter than about `wavelength`, by Gaussian smoothing with twicing.
/// The ends stay, and arcs hardly shrink.
Polyline smoothed(const Polyline& points, double wavelength, int segments);

/// Smooths a freehand stroke, and bends it through those of `anchors` that it passes within `reach`.
Polyline tidy_stroke(const Polyline& points, double reach, const std::vector<Vec3>& anchors = {});

}  // namespace soapwire
