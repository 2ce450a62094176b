#pragma once

#include "bem/patch.h"
#include "gwn/oriented_surface.h"

namespace soapwire {

/// Whether a smooth patch has sunk through the far side of a thin part, which turns that part inside out and so takes
/// it out of the solid. The test is that the winding number of `surface`, which includes the patch, is negative just in
/// front of the patch where it lies behind the chords of its rim. A patch with a negative number all over belongs to a
/// limb that is inside out anyway, and has not sunk.
bool has_sunk(const bem::Patch& patch, const gwn::OrientedSurface& surface);

}  // namespace soapwire
