#pragma once

#include <ostream>

#include "modeling/scene/scene_parts.h"

namespace soapwire {

/// Writes binary glTF 2 with a named node and mesh for each part, none of which may be empty. The coordinates keep
/// their numbers and axes, in single precision. If there is a unit, the nodes scale them to metres. Throws
/// std::length_error if the file would pass 4 GB.
void write_glb(std::ostream& out, std::span<const MeshPart> parts, Unit unit);

}  // namespace soapwire
