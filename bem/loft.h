#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

/// What shapes a loft between two rims, beside those rims.
struct LoftGuides {
    /// For each end, the next section of a stack beyond it, which the loft then continues smoothly; or no points.
    std::array<std::vector<Vec3>, 2> beyond;
    /// A curve on the loft from the first rim to the second, or to the tip of a cone; or no points. Its profile is
    /// swept all the way round.
    Polyline seam;

    bool operator==(const LoftGuides&) const = default;
};

/// Joins rims by a tube, with outlines in the same order. With no guides the tube is straight, unless its two rims are
/// tilted as the ends of a bend are. A single rim needs a seam, and gets a cone. With three or more, the tube branches
/// from the first to the others, with an arched crotch between them. Throws DegenerateLoop if it cannot.
Patch span_loft(std::span<const Rim> rims, const LoftGuides& guides = {});

}  // namespace soapwire::bem
