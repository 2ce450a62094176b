#pragma once

#include <optional>

#include "geometry/polygon.h"

namespace soapwire::bem {

/// A simple polygon of the same conformal shape as one that curls around and overlaps itself, like a spiral ramp seen
/// from above: a root or the logarithm about a point in the curl. Nothing if there is no such curl.
std::optional<Polygon> unwound(const Polygon& polygon);

/// `moved`, but held back towards the simple polygon `start` around the places where it runs into itself.
std::optional<Polygon> held_apart(const Polygon& start, const Polygon& moved);

}  // namespace soapwire::bem
