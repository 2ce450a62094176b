#pragma once

#include "bem/patch.h"
#include "geometry/exact_surface.h"

namespace soapwire::bem {

/// Spans the part of an exact surface that lies between rims on it, with outlines in the same order. A single rim on a
/// sphere gets the smaller side. Returns nothing if the rims bound no such part, or cross.
std::optional<Patch> span_exact(const ExactSurface& surface, std::span<const Rim> rims);

}  // namespace soapwire::bem
