#pragma once

#include "modeling/network/network.h"

namespace soapwire {

/// Whether a patch with these points hangs out of the sketch like a belly: along `facing`, it passes all the curves by
/// over a quarter of their own extent. Designers draw where a shape reaches furthest, so such a patch was meant only to
/// close the shape off. For comparison, a ball passes two of its great circles by 0.21 of their extent.
bool is_belly(std::span<const Vec3> points, const Vec3& facing, const Network& network);

}  // namespace soapwire
