#pragma once

#include <vector>

#include "gwn/oriented_surface.h"
#include "gwn/reference/arrangement.h"

namespace soapwire::gwn {

/// The sphere around a point, for display: its regions, and the count of the ray in each direction.
class SphereMap {
public:
    SphereMap(const OrientedSurface& surface, const Vec3& point);

    const std::vector<Region>& regions() const { return regions_; }

    /// The signed count of a ray's crossings. `direction` is of unit length, and is rounded to the nearest of some
    /// thousand meridians.
    int count(const Vec3& direction) const;

private:
    /// The count changes where a meridian, coming from +z, passes under the boundary.
    struct Change {
        double z = 0;
        int step = 0;
    };

    void add_edge(const Vec3& a, const Vec3& b);

    std::vector<Region> regions_;
    int pole_count_ = 0;
    std::vector<std::vector<Change>> meridians_;
};

}  // namespace soapwire::gwn
