#pragma once

#include "geometry/triangle_mesh.h"
#include "gwn/oriented_surface.h"

namespace soapwire::gwn {

/// Its boundary is smallest if the mesh is `welded`. `clashes` is told those of EdgeSum.
OrientedSurface make_oriented_surface(const TriangleMesh& mesh, std::size_t* clashes = nullptr);

}  // namespace soapwire::gwn
