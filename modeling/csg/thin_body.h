#pragma once

#include "modeling/csg/csg_tree.h"

namespace soapwire {

/// Whether the leaf `solid`, whose surface these triangles follow, is a body that is thinner than `thickness` over
/// most of its area. A sheet is no such body, as it has no thickness of its own. The answer comes from a sample of the
/// area.
bool is_thin_body(const CsgNode& solid, std::span<const Facet> triangles, double thickness,
                  const Checkpoint& checkpoint);

}  // namespace soapwire
