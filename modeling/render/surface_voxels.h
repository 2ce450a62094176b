#pragma once

#include <vector>

#include "modeling/volume/volume.h"

namespace soapwire {

/// A voxel that is inside and has a neighbour that is not.
struct SurfaceVoxel {
    Eigen::Vector3f centre;
    /// A smoothed normal that points away from the inside voxels nearby. It has unit length, or is shorter where those
    /// voxels lie evenly all round.
    Eigen::Vector3f normal;
    /// For each axis a, bit 2a is set if the face towards -a is exposed, and bit 2a + 1 if the face towards +a is.
    unsigned bare_faces = 0;
};

/// Returns the surface voxels of a volume, in voxel units. A volume of more than `max_side` voxels a side is coarsened
/// first, in a way that keeps its thin parts.
std::vector<SurfaceVoxel> find_surface_voxels(const Volume& volume, int max_side);

}  // namespace soapwire
