#pragma once

#include "modeling/volume/edge_crossings.h"

namespace soapwire {

/// Up to so many voxels from the origin, the mesh's vertices stay apart in single precision.
inline constexpr double farthest_single_precision = 80'000;

/// The surface of a solid. Its first `crossings` vertices are EdgeCrossings, and the others lie on sharp edges and
/// corners.
struct SolidMesh : TriangleMesh {
    std::size_t crossings = 0;
    /// The true surface's outward normal at each vertex, or zero where it has none.
    std::vector<Eigen::Vector3f> normals;
};

/// Extracts the surface of a CSG tree as a closed, manifold mesh that faces outwards. `volume` must be the voxels of
/// `csg`. Throws Error if there would be too many vertices.
///
/// The method is extended marching cubes (Kobbelt, Botsch, Schwanecke and Seidel, 2001). Where the normals in a cube
/// show a sharp edge or a corner, a vertex is put where their tangent planes meet, and edges are flipped to join such
/// vertices.
SolidMesh solid_mesh(const CsgNode& csg, const Volume& volume, const Progress& progress = {});

}  // namespace soapwire
