#pragma once

#include "bem/patch.h"
#include "geometry/exact_surface.h"

namespace soapwire::bem {

/// Returns the patch of a plane, cylinder, cone, sphere or torus that `rims` bound. Its outlines follow their order. A
/// single rim on a sphere gets the smaller side. Returns nothing if the rims bound no such patch, or cross.
std::optional<Patch> span_exact(const ExactSurface& surface, std::span<const Rim> rims);

}  // namespace soapwire::bem
