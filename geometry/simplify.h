#pragma once

#include <algorithm>
#include <queue>
#include <vector>

#include "geometry/segment.h"

namespace soapwire {

/// Simplifies a path by the method of Douglas and Peucker (1973). Returns the ascending indices, 0 first, of the points
/// before index `end` that follow the path to there to within `tolerance`. An `end` past the last point closes the
/// path. The worst place is mended first, so stopping at `limit` points leaves the best outline of that size.
template <class Vector>
std::vector<std::size_t> simplify_up_to(const std::vector<Vector>& points, std::size_t end, double tolerance,
                                        std::size_t limit) {
    struct Stretch {
        std::size_t from = 0;
        std::size_t to = 0;
        std::size_t farthest = 0;
        double distance = 0;

        bool operator<(const Stretch& other) const { return distance < other.distance; }
    };
    std::priority_queue<Stretch> stretches;
    const auto consider = [&](std::size_t from, std::size_t to) {
        Stretch stretch{from, to, from, tolerance};
        for (std::size_t i = from + 1; i < to; ++i) {
            const double distance = distance_to_segment(points[i], points[from], points[to % points.size()]);
            if (distance > stretch.distance * (1 + tie)) {
                stretch.farthest = i;
                stretch.distance = distance;
            }
        }
        if (stretch.farthest != from) {
            stretches.push(stretch);
        }
    };

    std::vector<std::size_t> kept{0};
    consider(0, end);
    while (!stretches.empty() && kept.size() < limit) {
        const Stretch worst = stretches.top();
        stretches.pop();
        kept.push_back(worst.farthest);
        consider(worst.from, worst.farthest);
        consider(worst.farthest, worst.to);
    }
    std::ranges::sort(kept);
    return kept;
}

/// Simplifies a closed polygon: see `simplify_up_to`.
template <class Vector>
std::vector<std::size_t> simplify(const std::vector<Vector>& points, double tolerance, std::size_t limit) {
    return simplify_up_to(points, points.size(), tolerance, limit);
}

}  // namespace soapwire
