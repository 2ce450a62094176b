#pragma once

#include "modeling/common/messages.h"
#include "modeling/io/svg/svg_syntax.h"

namespace soapwire {

/// How one element of an SVG file is painted.
struct SvgShape {
    /// The element's curves are those from `begin` up to `end` among the drawing's.
    std::size_t begin = 0;
    std::size_t end = 0;
    /// The positions among the drawing's curves at which its subpaths start.
    std::vector<std::size_t> subpaths;
    bool is_filled = true;
    bool is_white = false;
    bool is_even_odd = false;
    bool is_stroked = false;
};

/// Compares, on a grid of samples, where the winding number of `curves` means inside with where a viewer paints
/// `shapes`. Returns a warning for each cause of a difference. A drawing with no fill at all is a line drawing, whose
/// strokes stand for the areas that they surround. White over another colour counts as a hole.
Warnings compare_with_picture(const PlanarCurves& curves, std::span<const SvgShape> shapes);

}  // namespace soapwire
