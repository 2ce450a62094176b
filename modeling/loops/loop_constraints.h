#pragma once

#include <map>

#include "modeling/loops/loop.h"

namespace soapwire {

/// A user's word on which loops bound one face.
struct FaceChoice {
    enum class Kind {
        loft,   ///< The two loops are joined by a tube.
        hole,   ///< The one loop is a hole in the face nearest to it.
        apart,  ///< No two of the loops share a face. If there is only one, it shares a face with none.
        open,   ///< The face with these loops is left unfilled.
    };

    Kind kind = Kind::loft;
    std::vector<Loop> loops;
};

/// The name of each FaceChoice::Kind in projects.
inline constexpr std::array<std::string_view, 4> face_choice_names{"loft", "hole", "apart", "open"};

/// A user's choices, which override the loop search.
struct LoopConstraints {
    /// Loops that must be faces in the result, filled or open as they are here. They may still get holes.
    std::vector<Loop> keep;
    /// Loops that must not be in the result.
    std::vector<Loop> forbid;
    /// How many patches meet at a curve: 0 leaves it out, and 1 makes it boundary. A number that cannot be met gets a
    /// warning.
    std::map<CurveId, int> patches;
    /// Curves whose pieces of surface are turned over after orientation.
    std::vector<CurveId> flip;
    std::vector<FaceChoice> faces{};
};

}  // namespace soapwire
