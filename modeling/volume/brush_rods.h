#pragma once

#include "modeling/csg/padding.h"

namespace soapwire {

/// A polyline with the diameter of the rod that stands for it.
struct BrushRod {
    Polyline points;
    double width = 0;
};

/// Gives each rod a body with round ends. A Padding has one radius, so rods whose widths differ by up to 4% share a
/// padding, and get the middle of their widths. Every width must be positive.
std::vector<Padding> brush_rod_paddings(std::vector<BrushRod> rods);

}  // namespace soapwire
