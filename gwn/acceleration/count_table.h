#pragma once

#include <cstdint>
#include <vector>

#include "gwn/oriented_surface.h"

namespace soapwire::gwn {

/// A table of a surface's signed count of crossings above each box of a coarse grid. The count is constant in a box
/// that the surface does not meet and the boundary does not pass over, so most scattered points need no ray.
class CountTable {
public:
    /// Building a table takes about as long as casting this many rays.
    static constexpr std::size_t cost = 50'000;

    explicit CountTable(const OrientedSurface& surface);

    /// Returns the count above a point, or nothing where the point needs its own ray.
    std::optional<int> at(const Vec3& point) const {
        const Eigen::Array3d place = (point - origin_).array() * per_unit_;
        if (!(place.minCoeff() >= 0 && (place - counts_per_axis_.cast<double>()).maxCoeff() < 0)) {
            return {};
        }
        const std::int8_t count = counts_[position(place.cast<int>())];
        return count != unknown ? std::optional<int>(count) : std::nullopt;
    }

private:
    static constexpr std::int8_t unknown = -128;

    std::size_t position(const Eigen::Array3i& at) const {
        return (at.x() * counts_per_axis_.y() + at.y()) * counts_per_axis_.z() + at.z();
    }
    void count_middles(const OrientedSurface& surface);
    /// Marks the grid boxes that `box` meets as unknown, and returns their number.
    std::size_t forget(const Box3& box);

    Vec3 origin_;
    Eigen::Array3d per_unit_ = Eigen::Array3d::Zero();
    Eigen::Array3i counts_per_axis_ = Eigen::Array3i::Zero();
    std::vector<std::int8_t> counts_;
};

}  // namespace soapwire::gwn
