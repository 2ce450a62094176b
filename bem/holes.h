#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

/// Whether a patch passes near enough to some rims for them to be holes in it. Seen from the patch's own rims, they
/// must lie within 30° of it. A rim that lies deeper under a bulge has no clear place on it.
bool passes_near(const Patch& whole, std::span<const Rim> holes, const Checkpoint& checkpoint);

/// Cuts holes in a patch, and bends it so that it passes through their rims. Each rim is projected into the patch's
/// domain, and the distance that is left is spread by a harmonic function on the domain with holes, solved by boundary
/// elements. No point moves much further than the rims are from `whole`. The holes' outlines follow those of `whole`.
/// Throws DegenerateLoop if a hole does not lie within the patch.
Patch cut_holes(
    const Patch& whole, std::span<const Rim> holes, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire::bem
