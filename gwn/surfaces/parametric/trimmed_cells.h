#pragma once

#include "gwn/surfaces/parametric/stitch.h"
#include "gwn/surfaces/patch/patch_sheet.h"

namespace soapwire::gwn {

/// Cuts the part of a surface that lies within `rims` into cells whose inner edges keep within `leeway`, by Delaunay
/// refinement in a domain that is stretched as the surface's fitted `grid` is. The cells' rims are exactly the given
/// ones, even if those cross each other.
PatchCells trimmed_cells(const SurfaceMap& map, const SurfaceGrid& grid, const SurfaceRims& rims,
                         const ChordTolerance& leeway);

}  // namespace soapwire::gwn
