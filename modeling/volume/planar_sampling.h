#pragma once

#include "gwn/surfaces/planar/planar_winding.h"
#include "modeling/volume/voxelize.h"

// Samples of a 2D drawing, which lies in the plane z = 0.

namespace soapwire {

using gwn::PlanarWinding;

Box3 bounds_of(const PlanarWinding& outline);

/// Computes the winding numbers at the points' x and y, in parallel.
std::vector<double> winding_numbers(const PlanarWinding& outline, std::span<const Vec3> points,
                                    const Progress& progress = {});

/// Samples a drawing at the x and y of the grid's centres, with one ray for each row.
Slice slice(const PlanarWinding& outline, const Grid& grid, const Progress& progress = {});

}  // namespace soapwire
