#pragma once

#include <memory>
#include <vector>

#include "geometry/polyline.h"

namespace soapwire {

/// A fixed set of points that can be searched by place, from several threads.
class PointIndex {
public:
    explicit PointIndex(std::vector<Vec3> points);

    const std::vector<Vec3>& points() const;

    /// The positions of the points no further than `radius` from `centre`, ascending.
    std::vector<std::size_t> within(const Vec3& centre, double radius) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
};

}  // namespace soapwire
