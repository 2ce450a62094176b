#pragma once

#include "modeling/render/image.h"
#include "modeling/volume/voxelize.h"

namespace soapwire {

/// Renders an orthographic three-quarter view of a volume in daylight, standing on a floor. `up_axis` is 1 for y or 2
/// for z. The picture is rasterized in software with a depth buffer, and needs no display.
Image draw_volume(const Volume& volume, int up_axis = 1);

/// Renders the same view of the solid's own surface, shaded by its true normals. `volume` must be the voxels of `csg`.
/// A volume so coarse that its voxels are plain to see is drawn as those.
Image draw_solid(const CsgNode& csg, const Volume& volume, int up_axis = 1);

}  // namespace soapwire
