#pragma once

#include "modeling/network/network.h"
#include "modeling/network/sketch.h"

namespace soapwire {

/// Makes a network of strokes that already meet: joins coincident ends, splits a stroke where another shares one of its
/// points, and merges curves with the same points. Strokes that need none of this keep their positions as curves.
/// A stroke with no length is left out, with a warning.
Network join(const Sketch& sketch);

}  // namespace soapwire
