#pragma once

#include "geometry/region.h"
#include "gwn/edge_sum.h"
#include "gwn/surfaces/parametric/surface_grid.h"

namespace soapwire::gwn {

/// The rims of one surface. An untrimmed surface has one, which runs anticlockwise around its rectangle from the low
/// corner, through every point of its grid's outline.
struct SurfaceRims : RimNumbering {
    std::vector<CellCorner> corners;
    /// For each corner, the bend in the domain of the arc that starts there: see `along_arc`.
    std::vector<Vec2> bends;
};

/// The rims of some surfaces as polygons, which have the same corners wherever they run along each other.
struct Stitching {
    std::vector<SurfaceRims> rims;
    EdgeSum sum;
};

/// Samples the rims to within `leeway` and welds them where they meet. Seams, poles and shared edges cancel in the sum,
/// however each surface runs through them, and also where one edge meets only part of another.
Stitching stitch(std::span<const ParametricSurface> surfaces, std::span<const SurfaceGrid> grids,
                 const ChordTolerance& leeway);

}  // namespace soapwire::gwn
