#pragma once

#include <span>

#include "geometry/vectors.h"

namespace soapwire {

/// Whether a transform squashes points into fewer dimensions than they span, as a scale of 0 does, with which files
/// hide an object. A flat object that is scaled by 0 across its own plane is not collapsed.
bool is_collapsed(std::span<const Vec3> points, const Affine& transform);

}  // namespace soapwire
