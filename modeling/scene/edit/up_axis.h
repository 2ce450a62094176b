#pragma once

#include "modeling/scene/scene.h"

namespace soapwire {

/// Gives a scene a quarter turn about x, so that what pointed along its up axis points along `up_axis`: 1 for y or 2
/// for z. The sampled region turns with it. A scene that already has that up axis is returned unchanged.
Scene turn_to_up_axis(Scene scene, int up_axis);

}  // namespace soapwire
