#pragma once

#include "modeling/scene/scene.h"
#include "soapwire/shape.h"

namespace soapwire {

/// Finds the loops of a scene's sketches, as the options `loops`, `open` and `boundary` ask. Their indices run on from
/// one visible sketch to the next. `file` is where the scene came from, or empty.
///
/// Throws Error for an index that is too large. A sketch with no loops is an error too, unless it gets a thickness or
/// is in a project, which may have unfinished shapes.
Scene with_chosen_loops(Scene scene, const ShapeOptions& options, const std::filesystem::path& file,
                        const Checkpoint& checkpoint);

}  // namespace soapwire
