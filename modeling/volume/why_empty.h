#pragma once

#include "modeling/csg/csg_tree.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// The likeliest reason why no voxel of a grid is inside a CSG tree, and what to do about it.
std::string why_empty(const CsgNode& csg, const Grid& grid);

}  // namespace soapwire
