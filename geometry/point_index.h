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
    /// Returns the indices of the `count` points nearest to `centre`, or of all if there are fewer, the nearest first.
    std::vector<std::uint32_t> nearest(const Vec3& centre, std::size_t count) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
};

}  // namespace soapwire
