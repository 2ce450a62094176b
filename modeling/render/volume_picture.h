#pragma once

#include "modeling/render/image.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// A three-quarter view of a volume in daylight, standing on a floor. `up_axis` is 1 for y or 2 for z. It is drawn in
/// software, and needs no display.
Image draw_volume(const Volume& volume, int up_axis = 1);

}  // namespace soapwire
