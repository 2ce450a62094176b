#include "geometry/polygon.h"

#include <algorithm>
#include <numeric>

namespace soapwire {
namespace {

bool segments_meet(const Vec2& a, const Vec2& b, const Vec2& c, const Vec2& d) {
    const auto straddles = [](const Vec2& from, const Vec2& to, const Vec2& p, const Vec2& q) {
        const Vec2 along = (to - from).normalized();
        const double first = cross(along, p - from);
        const double second = cross(along, q - from);
        return std::min(first, second) < -touching / 2 && std::max(first, second) > touching / 2;
    };
    return (straddles(a, b, c, d) && straddles(c, d, a, b)) ||
           std::min({distance_to_segment(a, c, d), distance_to_segment(b, c, d), distance_to_segment(c, a, b),
                     distance_to_segment(d, a, b)}) < touching;
}

Eigen::Map<Eigen::Matrix2Xd> columns(Polygon& polygon) {
    return {polygon.front().data(), 2, static_cast<Eigen::Index>(polygon.size())};
}

}  // namespace

double signed_area(const Polygon& polygon) {
    double sum = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        sum += cross(polygon[i], polygon[(i + 1) % polygon.size()]);
    }
    return sum / 2;
}

std::vector<SidePair> self_intersections(const Polygon& polygon, std::size_t limit) {
    const std::size_t count = polygon.size();
    std::vector<SidePair> pairs;
    const auto at = [&](std::size_t i) -> const Vec2& { return polygon[i % count]; };
    std::vector<Eigen::AlignedBox2d> boxes;
    for (std::size_t i = 0; i < count; ++i) {
        if (distance_to_segment(at(i), at(i + 1), at(i + 2)) < touching ||
            distance_to_segment(at(i + 2), at(i), at(i + 1)) < touching) {
            pairs.emplace_back(i, (i + 1) % count);
        }
        boxes.emplace_back(at(i).cwiseMin(at(i + 1)).array() - touching, at(i).cwiseMax(at(i + 1)).array() + touching);
    }
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return boxes[i].min().x(); });
    for (auto first = order.begin(); first != order.end() && pairs.size() < limit; ++first) {
        const std::size_t i = *first;
        for (auto second = first + 1; second != order.end() && boxes[*second].min().x() <= boxes[i].max().x();
             ++second) {
            const std::size_t j = *second;
            const bool neighbours = (i + 1) % count == j || (j + 1) % count == i;
            if (!neighbours && boxes[i].intersects(boxes[j]) && segments_meet(at(i), at(i + 1), at(j), at(j + 1))) {
                pairs.emplace_back(i, j);
            }
        }
    }
    pairs.resize(std::min(pairs.size(), limit));
    return pairs;
}

Polygon normalised(Polygon polygon) {
    const Vec2 centre = columns(polygon).rowwise().mean();
    columns(polygon).colwise() -= centre;
    columns(polygon) /= 2 * columns(polygon).colwise().norm().maxCoeff();
    return polygon;
}

Polygon aligned(Polygon polygon, const Polygon& model) {
    const Vec2 centre = std::accumulate(model.begin(), model.end(), Vec2(0, 0)) / model.size();
    polygon = normalised(std::move(polygon));
    Vec2 turn = Vec2::Zero();
    double spread = 0;
    for (std::size_t i = 0; i < model.size(); ++i) {
        turn += Vec2(polygon[i].dot(model[i] - centre), cross(polygon[i], model[i] - centre));
        spread += (model[i] - centre).squaredNorm();
    }
    turn = turn.normalized() * std::sqrt(spread / columns(polygon).squaredNorm());
    for (Vec2& corner : polygon) {
        corner = centre + corner.x() * turn + corner.y() * Vec2(-turn.y(), turn.x());
    }
    return polygon;
}

bool is_simple(const Polygon& polygon) {
    return polygon.size() >= 3 && signed_area(polygon) > 0 && self_intersections(polygon, 1).empty();
}

bool encloses(const Polygon& polygon, const Vec2& point) {
    bool is_inside = false;
    for (std::size_t i = 0, before = polygon.size() - 1; i < polygon.size(); before = i++) {
        const Vec2 a = polygon[before] - point;
        const Vec2 b = polygon[i] - point;
        is_inside = is_inside != ((a.y() > 0) != (b.y() > 0) && (cross(a, b) > 0) == (b.y() > 0));
    }
    return is_inside;
}

}  // namespace soapwire
