#pragma once

#include "geometry/checkpoint.h"
#include "geometry/triangle_mesh.h"

namespace soapwire {

/// Turns the triangles of a welded mesh outwards, and keeps one of those that have the same corners.
///
/// Triangles that meet two at an edge form a piece, and are made to agree. A piece faces so that it closes the most
/// boundary of larger ones, and otherwise so that its volume is positive. A piece that is too flat to tell stays as
/// most of it was. A part that lies wholly within another, and faced the opposite way to it, stays a cavity.
TriangleMesh oriented_outwards(
    const TriangleMesh& mesh, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
