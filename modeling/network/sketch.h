#pragma once

#include <vector>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"

namespace soapwire {

/// Curves as a file has them, not yet joined. A stroke's position here is what the results call its source.
struct Sketch {
    std::vector<Polyline> strokes;
    Warnings warnings;
    /// The file itself says where its curves meet, so they are repaired only on request.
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
