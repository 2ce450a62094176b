#pragma once

#include <filesystem>

#include "modeling/scene/scene.h"

namespace soapwire {

/// What a user asks of the loops of a file. The indices run on from one visible sketch to the next.
struct LoopRequest {
    /// A `.cycle` file whose loops are taken instead of searching, or empty.
    std::filesystem::path cycle_file;
    /// The loops to leave unfilled.
    std::vector<std::size_t> open;
    /// The curves of the file that border one patch only.
    std::vector<std::size_t> boundary;
};

/// Finds the loops of a scene's sketches as requested, and notes the request among their choices. `file` is where the
/// scene came from, or empty.
///
/// Throws UnknownIndex for an index that is too large. A sketch with no loops is an Error, unless it gets a thickness
/// or is in a project, which may have unfinished shapes.
Scene with_chosen_loops(Scene scene, const LoopRequest& request, const std::filesystem::path& file,
                        const Checkpoint& checkpoint, const Progress& progress = {});

}  // namespace soapwire
