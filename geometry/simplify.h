#pragma once

#include <algorithm>
#include <queue>
#include <vector>

#include "geometry/segment.h"

namespace soapwire {

/// Simplifies a polygon. Returns the ascending indices, 0 first, of the points that follow a closed polygon to within
/// `tolerance` (Douglas and Peucker, 1973). The worst place is mended first, so stopping at `limit` points leaves the
/// best outline of that size.
template <class Vector>
std::vector<std::size_t> simplify(const std::vector<Vector>& points, double tolerance, std::size_t limit) {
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
    consider(0, points.size());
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

}  // namespace soapwire
