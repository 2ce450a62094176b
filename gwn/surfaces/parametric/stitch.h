#pragma once

#include "gwn/edge_sum.h"
#include "gwn/surfaces/parametric/surface_grid.h"

namespace soapwire::gwn {

/// The rims of some surfaces as polygons, which have the same corners wherever they run along each other.
struct Stitching {
    /// One rim for each surface, running once around its rectangle, anticlockwise from the low corner. Every point of
    /// its grid's outline is among them.
    std::vector<std::vector<CellCorner>> rims;
    EdgeSum sum;
};

/// Samples the rims to within `leeway` and welds them where they meet. Seams, poles and shared edges cancel in the sum,
/// however each surface runs through them, and also where one edge meets only part of another.
Stitching stitch(std::span<const ParametricSurface> surfaces, std::span<const SurfaceGrid> grids,
                 const ChordTolerance& leeway);

}  // namespace soapwire::gwn
