#pragma once

#include "modeling/scene/losses.h"

namespace soapwire {

/// Puts right what a volume with this voxel size has lost. A thin part gets the automatic thickness, or twice the one
/// that it has; a part that is inside out is filled and oriented; and a loose piece is tied on by a rod, as a new
/// shape.
Scene mend(Scene scene, const Loss& loss, double voxel_size);

}  // namespace soapwire
