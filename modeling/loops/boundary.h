#pragma once

#include "gwn/boundary.h"
#include "modeling/loops/loop.h"

// The boundary is the signed sum of the filled loops, so it is right for any loops at all: two opposite passages along
// a curve cancel, and what remains is boundary.
namespace soapwire {

/// For each curve, how often the boundary runs along it; negative if against it.
std::vector<int> boundary_multiplicities(const Network& network, const std::vector<Loop>& loops);

std::size_t count_boundary_curves(const Network& network, const std::vector<Loop>& loops);

gwn::Boundary boundary_polygons(const Network& network, const std::vector<Loop>& loops);

}  // namespace soapwire
