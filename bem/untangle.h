#pragma once

#include <optional>

#include "geometry/polygon.h"

namespace soapwire::bem {

/// Opens a polygon that curls around and overlaps itself, like a spiral ramp seen from above, into a conformally
/// equivalent simple polygon, by taking complex roots about points in the curls. Returns nothing if there is no such
/// curl, or if the polygon stays tangled.
std::optional<Polygon> unwound(const Polygon& polygon);

/// Returns `moved`, held back towards the simple polygon `start` wherever `moved` runs into itself. Returns nothing if
/// that gives no simple polygon.
std::optional<Polygon> held_apart(const Polygon& start, const Polygon& moved);

}  // namespace soapwire::bem
