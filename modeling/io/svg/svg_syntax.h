#pragma once

#include <string_view>

#include "geometry/polyline.h"
#include "gwn/surfaces/planar/planar_winding.h"

// The small languages inside SVG's attributes. Each function throws Error with the cause alone.

namespace soapwire {

using PlanarCurves = std::vector<gwn::PlanarCurve>;

/// The `d` of a path. An arc becomes conics of at most a quarter turn.
PlanarCurves parse_svg_path(std::string_view text);

Eigen::Affine2d parse_svg_transform(std::string_view text);

/// Parted by blanks or commas.
std::vector<double> parse_svg_numbers(std::string_view text);

/// In user units, of which 96 make an inch. A percentage is of `whole`.
double parse_svg_length(std::string_view text, double whole);

}  // namespace soapwire
