#pragma once

#include <vector>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"

namespace soapwire {

/// The strokes of a file, not yet joined. Results refer to a stroke by its index here, which they call a source.
struct Sketch {
    std::vector<Polyline> strokes;
    Warnings warnings;
    /// Whether the file itself says where its curves meet, so that they are repaired only on request.
    bool is_graph = false;

    Box3 bounds() const {
        Box3 box;
        for (const Polyline& stroke : strokes) {
            box.extend(bounds_of(stroke));
        }
        return box;
    }
};

}  // namespace soapwire
