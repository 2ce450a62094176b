#include "bem/surface_distance.h"

#include <Eigen/LU>
#include <limits>

namespace soapwire::bem {
namespace {

constexpr std::size_t least_probes = 16;
constexpr std::size_t sides_per_probe = 5;
constexpr int max_projections = 4;

/// The arc at which a line that goes straight in from the rim at `arc` leaves the domain again.
double opposite_arc(const HarmonicSolution& solution, double arc) {
    const Domain& domain = solution.domain;
    const std::size_t own = domain.side(arc);
    const Vec2 start = domain.point_at(arc);
    const Vec2& tangent = solution.map.sides()[own].tangent;
    double nearest = std::numeric_limits<double>::infinity();
    double found = arc;
    for (std::size_t j = 0; j < domain.size(); ++j) {
        const Vec2 from = domain.nodes[j] - start;
        const Vec2 to = domain.nodes[j + 1 < domain.size() ? j + 1 : 0] - start;
        if (tangent.dot(from) > 0 && tangent.dot(to) <= 0) {
            const double share = tangent.dot(from) / tangent.dot(from - to);
            if (const double depth = cross(tangent, from + share * (to - from)); depth > 0 && depth < nearest) {
                nearest = depth;
                found = domain.arcs[j] + share * (domain.arcs[j + 1] - domain.arcs[j]);
            }
        }
    }
    return found;
}

/// Estimates a point's distance from the map's surface by the Gauss-Newton method from `uv`, on a surface that bends no
/// more tightly than with the radius `width`.
double distance_to_map(const HarmonicMap& map, const Vec3& point, Vec2 uv, double width) {
    double least = std::numeric_limits<double>::infinity();
    for (int i = 0; i < max_projections; ++i) {
        const auto [position, slopes] = map.at(uv);
        const Vec3 gap = point - position;
        const Vec2 step = (slopes.transpose() * slopes).inverse() * (slopes.transpose() * gap);
        const double across = (gap - slopes * step).norm();
        const double doubt = (slopes * step).squaredNorm() / width;
        least = std::min({least, gap.norm(), across + doubt});
        if (!(doubt > across / 4)) {
            break;
        }
        uv += step;
    }
    return least;
}

}  // namespace

double separation(const HarmonicSolution& first, const HarmonicSolution& second) {
    const Domain& domain = first.domain;
    const std::size_t count = std::max(least_probes, domain.size() / sides_per_probe);
    double largest = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t side = i * domain.size() / count;
        const double from = (domain.arcs[side] + domain.arcs[side + 1]) / 2;
        const double to = opposite_arc(first, from);
        const double depth = i % 2 == 0 ? 0.5 : 0.2;
        const auto place = [&](const Domain& in) -> Vec2 {
            return (1 - depth) * in.point_at(from) + depth * in.point_at(to);
        };
        const Vec3 point = first.map.at(place(domain)).position;
        const double width = (point - first.value(from)).norm() / depth;
        largest = std::max(largest, distance_to_map(second.map, point, place(second.domain), width));
    }
    return largest;
}

}  // namespace soapwire::bem
