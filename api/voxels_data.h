#pragma once

#include "modeling/volume/volume_sampler.h"
#include "soapwire/voxels.h"

namespace soapwire {

struct Voxels::Data {
    Volume volume;
};

VoxelGrid plain_grid(const Grid& grid);

/// Throws Error unless a caller's array of `values` elements has one for each voxel of the grid.
void require_value_per_voxel(const Grid& grid, std::size_t values);

/// Converts a caller's options. Throws Error if the simplification is negative or not finite.
VolumeOptions volume_options(const ExportOptions& options);

}  // namespace soapwire
