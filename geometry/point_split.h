#pragma once

#include <span>
#include <utility>
#include <vector>

#include "geometry/vectors.h"

// Sorts scattered points into compact groups, as a k-d tree does.
namespace soapwire {

/// A point with its position in the list that it came from.
struct NumberedPoint {
    Vec3 place;
    std::size_t number = 0;
};

inline Box3 bounds_of(std::span<const NumberedPoint> points) {
    Box3 box;
    for (const NumberedPoint& point : points) {
        box.extend(point.place);
    }
    return box;
}

/// Reorders points so that those in the lower half of the longest side of `box` come first, and returns their number.
inline std::size_t split_points(std::span<NumberedPoint> points, const Box3& box) {
    int axis = 0;
    box.sizes().maxCoeff(&axis);
    const double middle = box.center()[axis];
    std::size_t lower = 0;
    // Every point is swapped, which is faster than a branch that no processor could foresee.
    for (NumberedPoint& point : points) {
        const bool is_lower = point.place[axis] < middle;
        std::swap(point, points[lower]);
        lower += static_cast<std::size_t>(is_lower);
    }
    return lower;
}

}  // namespace soapwire
