#pragma once

#include "geometry/triangle_mesh.h"
#include "gwn/oriented_surface.h"

namespace soapwire::gwn {

/// Makes an oriented surface of a triangle mesh. The boundary is smallest if the mesh is `welded`. `clashes`, if not
/// null, receives EdgeSum::clashes.
OrientedSurface make_oriented_surface(const TriangleMesh& mesh, std::size_t* clashes = nullptr);

}  // namespace soapwire::gwn
