#include "geometry/triangle_tree.h"

namespace soapwire {
namespace {

constexpr std::size_t facets_per_leaf = 4;

}  // namespace

Vec3 nearest_on_facet(const Vec3& point, const Facet& facet) {
    const Vec3 normal = (facet[1] - facet[0]).cross(facet[2] - facet[0]);
    Vec3 nearest = point;
    double least = HUGE_VAL;
    for (int i = 0; i < 3; ++i) {
        const Vec3& a = facet[i];
        const Vec3& b = facet[(i + 1) % 3];
        if ((b - a).cross(point - a).dot(normal) <= 0) {
            const Vec3 foot = a + nearest_on_segment(point, a, b) * (b - a);
            nearest = (foot - point).squaredNorm() < least ? foot : nearest;
            least = (nearest - point).squaredNorm();
        }
    }
    return least < HUGE_VAL ? nearest : Vec3(point - normal.dot(point - facet[0]) / normal.squaredNorm() * normal);
}

std::optional<double> distance_to_facet(const Vec3& from, const Vec3& direction, const Facet& facet) {
    const Facet seen{facet[0] - from, facet[1] - from, facet[2] - from};
    const Vec3 base = seen[1].cross(seen[2]);
    const Vec3 weights(direction.dot(base), direction.dot(seen[2].cross(seen[0])),
                       direction.dot(seen[0].cross(seen[1])));
    if (weights.sum() != 0 && (weights / weights.sum()).minCoeff() > -tie) {
        return seen[0].dot(base) / weights.sum();
    }
    return {};
}

TriangleTree::TriangleTree(std::vector<Facet> facets) : facets_(std::move(facets)) {
    build(0, facets_.size());
}

void TriangleTree::build(std::size_t begin, std::size_t end) {
    const std::size_t own = nodes_.size();
    nodes_.push_back({{}, begin, end, 0});
    Box3 middles;
    for (std::size_t i = begin; i < end; ++i) {
        nodes_[own].box.extend(facets_[i][0]).extend(facets_[i][1]).extend(facets_[i][2]);
        middles.extend(facets_[i][0] + facets_[i][1] + facets_[i][2]);
    }
    if (end - begin > facets_per_leaf) {
        int axis = 0;
        middles.sizes().maxCoeff(&axis);
        const std::size_t half = (begin + end) / 2;
        std::ranges::nth_element(
            facets_.begin() + begin, facets_.begin() + half, facets_.begin() + end, {},
            [axis](const Facet& facet) { return facet[0][axis] + facet[1][axis] + facet[2][axis]; });
        build(begin, half);
        nodes_[own].second = nodes_.size();
        build(half, end);
    }
}

template <class MayHold, class Visit>
void TriangleTree::search(const MayHold& may_hold, const Visit& visit) const {
    std::array<std::size_t, 64> waiting;
    waiting[0] = 0;
    for (std::size_t count = facets_.empty() ? 0 : 1; count > 0;) {
        const std::size_t i = waiting[--count];
        if (!may_hold(nodes_[i].box)) {
            continue;
        }
        if (nodes_[i].second == 0) {
            std::for_each(facets_.begin() + nodes_[i].begin, facets_.begin() + nodes_[i].end, visit);
        } else {
            waiting[count++] = nodes_[i].second;
            waiting[count++] = i + 1;
        }
    }
}

std::optional<Vec3> TriangleTree::nearest(const Vec3& point, double reach) const {
    std::optional<Vec3> found;
    double least = reach * reach;
    search([&](const Box3& box) { return box.squaredExteriorDistance(point) < least; },
           [&](const Facet& facet) {
               const Vec3 normal = (facet[1] - facet[0]).cross(facet[2] - facet[0]);
               if (const double height = normal.dot(point - facet[0]); height * height > least * normal.squaredNorm()) {
                   return;
               }
               if (const Vec3 foot = nearest_on_facet(point, facet); (foot - point).squaredNorm() < least) {
                   least = (foot - point).squaredNorm();
                   found = foot;
               }
           });
    return found;
}

double TriangleTree::cast(const Vec3& from, const Vec3& direction, double reach) const {
    const Box3 path = Box3(from).extend(from + reach * direction);
    search([&](const Box3& box) { return box.intersects(path); },
           [&](const Facet& facet) {
               const double distance = distance_to_facet(from, direction, facet).value_or(0);
               reach = distance > 0 ? std::min(reach, distance) : reach;
           });
    return reach;
}

}  // namespace soapwire
