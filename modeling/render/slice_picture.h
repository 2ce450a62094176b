#pragma once

#include "modeling/render/image.h"
#include "modeling/volume/voxelize.h"

namespace soapwire {

/// A colour map for a share from 0 to 1, from deep blue through teal to pale yellow. Its lightness rises evenly, so it
/// also reads in grey and to colour-blind eyes.
Colour ramp_colour(double share);

/// The values at the ends of the colour map: 0 and 1, or beyond them in quarters as far as the slice goes.
Vec2 colour_range(const Slice& slice);

/// A figure of a slice: the winding number in colour, its 0.5 contour, axes in model units and a legend.
Image draw_slice(const Slice& slice);

}  // namespace soapwire
