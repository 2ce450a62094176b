#pragma once

#include <array>
#include <vector>

#include "geometry/segment.h"
#include "geometry/triangle_mesh.h"

namespace soapwire {

/// A closed polygon in the plane, the first corner not repeated.
using Polygon = std::vector<Vec2>;

/// The distance below which two parts of a polygon of about unit size are taken to touch.
inline constexpr double touching = 1e-9;

/// Returns the area of a polygon, positive if the polygon runs anticlockwise.
double signed_area(const Polygon& polygon);

/// Two sides that cross or touch, each named by its first corner.
using SidePair = std::pair<std::size_t, std::size_t>;

/// Finds up to `limit` pairs of sides that cross or touch, in a polygon of about unit size.
std::vector<SidePair> self_intersections(const Polygon& polygon, std::size_t limit);

/// Moves and scales a polygon so that the mean of its corners is the origin and the furthest corner is 0.5 away.
Polygon normalised(Polygon polygon);

/// Moves, rotates and scales a polygon onto `model`, which has as many corners (Procrustes alignment). The result has
/// the spread of `model` about its centre.
Polygon aligned(Polygon polygon, const Polygon& model);

/// Whether a polygon of about unit size runs anticlockwise and neither crosses nor touches itself.
bool is_simple(const Polygon& polygon);

/// Whether a point is inside a simple polygon, whichever way that runs.
bool encloses(const Polygon& polygon, const Vec2& point);

}  // namespace soapwire
