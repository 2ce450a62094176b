#pragma once

#include <string_view>

#include "geometry/polyline.h"
#include "gwn/surfaces/planar/planar_winding.h"

// Parsers for the values of SVG attributes. Each throws Error with only the cause, so the caller must add the file and
// line.

namespace soapwire {

using PlanarCurves = std::vector<gwn::PlanarCurve>;

/// Parses the `d` attribute of a path. An arc becomes conics of at most a quarter turn.
PlanarCurves parse_svg_path(std::string_view text);

Eigen::Affine2d parse_svg_transform(std::string_view text);

/// Parses a list of numbers that are separated by blanks or commas.
std::vector<double> parse_svg_numbers(std::string_view text);

/// Parses a length into user units, of which 96 make an inch. A percentage is a share of `whole`.
double parse_svg_length(std::string_view text, double whole);

}  // namespace soapwire
