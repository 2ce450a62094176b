#pragma once

#include "modeling/volume/voxelize.h"

namespace soapwire {

/// With its triangles and their file, it takes about 2 GB.
inline constexpr std::size_t most_solid_vertices = 20'000'000;

/// Up to so many voxels from the origin, the mesh's vertices stay apart in single precision.
inline constexpr double farthest_single_precision = 80'000;

/// The surface of a solid as a closed, manifold mesh that faces outwards. `volume` is the body's, and says which voxel
/// centres the mesh encloses. Each vertex lies between two neighbouring centres, where the body really ends, or where
/// the grid does. Throws Error if there would be too many.
TriangleMesh solid_mesh(const CsgNode& csg, const Volume& volume, const Progress& progress = {});

}  // namespace soapwire
