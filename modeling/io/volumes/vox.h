#pragma once

#include <ostream>

#include "modeling/volume/volume.h"

// MagicaVoxel's scenes. They have no scale, and z is up in them.

namespace soapwire {

inline constexpr int largest_vox_side = 2000;
/// The format counts its bytes in 31 bits, and takes four for a voxel.
inline constexpr std::int64_t most_vox_voxels = 500'000'000;

/// Writes models of up to 256 voxels a side, placed so that the grid is centred in the scene. A voxel has the colour of
/// the first of `parts` that holds it, or of the last. With an `up_axis` of 1, (x, y, z) becomes (x, -z, y). The grid
/// and the count must be within the limits above.
void write_vox(std::ostream& out, const Volume& volume, std::span<const Volume> parts, int up_axis);

}  // namespace soapwire
