#pragma once

#include "modeling/render/preview/render_mesh.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// The exposed faces of a volume's voxels, ready to be drawn.
struct VoxelMesh {
    Grid grid;
    /// The number of voxels that are inside.
    std::int64_t inside = 0;
    /// Four corners for each face, anticlockwise from outside, in voxel units from the grid's origin. The normals lean
    /// towards those of the smooth shape, so that fine steps do not shimmer.
    std::vector<ShadedPoint> corners;
};

VoxelMesh voxel_mesh(const Volume& volume);

}  // namespace soapwire
