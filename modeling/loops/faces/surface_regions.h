#pragma once

#include "modeling/loops/faces/face.h"
#include "modeling/loops/faces/wire_surfaces.h"

namespace soapwire {

/// A face that a wireframe might have.
struct CandidateFace {
    Face loops;
    /// The chains along it. A seam is listed twice, since the face is on both its sides.
    std::vector<std::size_t> chains;
};

/// Cuts a surface along the chains on it, and returns the bounded regions that no other chain pierces. Each region has
/// all its rims: the chains are traced as a planar graph in a SurfaceChart, and each component that stands alone is
/// given to the smallest region around it. A region of a sphere may be returned twice.
std::vector<CandidateFace> surface_regions(const Wireframe& wireframe, const WireSurface& surface);

}  // namespace soapwire
