#pragma once

#include "gwn/boundary.h"
#include "modeling/loops/loop.h"

// The boundary is the signed sum of the filled loops, so it is right for any loops at all: two opposite passages along
// a curve cancel, and what remains is boundary.
namespace soapwire {

/// Returns how often the boundary runs along each curve; the count is negative against the curve's direction.
std::vector<int> boundary_multiplicities(const Network& network, const std::vector<Loop>& loops);

std::size_t count_boundary_curves(const Network& network, const std::vector<Loop>& loops);

/// Returns the boundary as closed polygons.
gwn::Boundary boundary_polygons(const Network& network, const std::vector<Loop>& loops);

}  // namespace soapwire
