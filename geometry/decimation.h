#pragma once

#include "geometry/checkpoint.h"
#include "geometry/triangle_mesh.h"

namespace soapwire {

/// Takes out the triangles that a closed, manifold mesh does not need, by half-edge collapses. Every vertex that is
/// left is one of the original ones, and every original one stays within `error` of the result. Corners stay, and so do
/// the mesh's pieces and handles.
TriangleMesh decimated(
    const TriangleMesh& mesh, double error, const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
