#pragma once

#include "bem/weighted_sums.h"
#include "geometry/region.h"

namespace soapwire::bem {

/// Finds the sides of a region that a point may be near to, as a share of each side's own length. The sides are
/// numbered on from rim to rim. Each has a disc, and each run of sides a disc around theirs, so that long rims are
/// searched quickly.
class SideReaches {
public:
    SideReaches(const Region& region, double reach_per_length);

    /// Returns the first side from `from` on whose disc holds the point, or if there is none, the number of sides.
    std::size_t next_around(const Vec2& point, std::size_t from) const;

private:
    std::size_t sides_ = 0;
    std::vector<Discs> runs_;
    Discs around_runs_;
};

}  // namespace soapwire::bem
