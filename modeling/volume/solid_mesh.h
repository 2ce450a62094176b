#pragma once

#include "modeling/volume/voxelize.h"

namespace soapwire {

/// The most vertices of a solid's mesh. Such a mesh, with its triangles and their file, takes about 2 GB.
inline constexpr std::size_t most_solid_vertices = 20'000'000;

/// Up to so many voxels from the origin, the mesh's vertices stay apart in single precision.
inline constexpr double farthest_single_precision = 80'000;

/// Extracts the surface of a CSG tree by marching cubes, as a closed, manifold mesh that faces outwards. `volume` must
/// be the voxels of `csg`, and says which centres the mesh encloses. Each vertex lies between two neighbouring centres,
/// where the solid really ends, or where the grid does. Throws Error if there would be too many vertices.
TriangleMesh solid_mesh(const CsgNode& csg, const Volume& volume, const Progress& progress = {});

}  // namespace soapwire
