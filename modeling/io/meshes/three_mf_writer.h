#pragma once

#include <ostream>

#include "modeling/scene/scene_parts.h"

namespace soapwire {

/// Writes a 3MF package with a named object for each part, in single precision. Several parts become the components of
/// one object, which keeps them in place in a slicer. 3MF always has a unit, so without one it gets millimetres. `out`
/// must be empty and able to seek.
void write_3mf(std::ostream& out, std::span<const MeshPart> parts, Unit unit);

}  // namespace soapwire
