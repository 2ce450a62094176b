#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

/// Cuts holes in a patch, and bends it so that it passes through their rims. Each rim is projected into the patch's
/// domain, and the distance that is left is spread by a harmonic function on the domain with holes, solved by boundary
/// elements. The holes' outlines follow those of `whole`. Throws DegenerateLoop if a hole does not lie within the
/// patch.
Patch cut_holes(
    const Patch& whole, std::span<const Rim> holes, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire::bem
