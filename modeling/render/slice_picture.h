#pragma once

#include "modeling/render/image.h"
#include "modeling/volume/voxelize.h"

namespace soapwire {

/// A colour map for a share from 0 to 1, from deep blue through teal to pale yellow. Its lightness rises evenly, so it
/// also reads in grey and to colour-blind eyes.
Colour ramp_colour(double share);

/// Returns the values at the ends of the colour map: 0 and 1, widened in steps of 0.25 to cover the slice's values.
Vec2 colour_range(const Slice& slice);

/// Plots a slice: the winding number in colour, its 0.5 contour, axes in model units and a legend.
Image draw_slice(const Slice& slice);

inline constexpr int slice_picture_resolution = 720;
inline constexpr int largest_slice_picture = 8192;

/// Returns the region to plot for a slice across `axis`. A margin around the model shows the winding number outside its
/// holes.
Box3 slice_picture_bounds(const Box3& model, int axis);

}  // namespace soapwire
