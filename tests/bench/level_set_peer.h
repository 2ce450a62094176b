#pragma once

#include "modeling/surfacing/surface_mesh.h"
#include "modeling/volume/volume.h"

namespace soapwire::bench {

/// The seconds that OpenVDB's meshToLevelSet takes on all threads, with a band of `half_width` voxels on each side, for
/// a mesh that is already in its own types. With `meshes_it`, volumeToMesh follows. It writes no file.
double time_level_set(const SurfaceMesh& mesh, const Grid& grid, float half_width, bool meshes_it = false);

}  // namespace soapwire::bench
