#pragma once

#include <vector>

#include "modeling/volume/volume.h"

namespace soapwire {

/// A voxel that is inside and has a neighbour that is not.
struct SurfaceVoxel {
    Eigen::Vector3f centre;
    /// Away from the inside voxels nearby: of unit length, or shorter where they lie evenly all round.
    Eigen::Vector3f normal;
    /// Bit 2a is set if the face towards -a is bare, and bit 2a + 1 for +a.
    unsigned bare_faces = 0;
};

/// What can be seen of a volume, in voxel units. A volume of more than `max_side` voxels a side is coarsened first, in
/// a way that keeps its thin parts.
std::vector<SurfaceVoxel> find_skin(const Volume& volume, int max_side);

}  // namespace soapwire
