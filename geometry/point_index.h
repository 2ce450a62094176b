#pragma once

#include <memory>
#include <vector>

#include "geometry/polyline.h"

namespace soapwire {

/// A k-d tree over a fixed set of points. Several threads may search the tree at once.
class PointIndex {
public:
    explicit PointIndex(std::vector<Vec3> points);

    const std::vector<Vec3>& points() const;

    /// Returns the indices of the points no further than `radius` from `centre`, ascending.
    std::vector<std::size_t> within(const Vec3& centre, double radius) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
};

}  // namespace soapwire
