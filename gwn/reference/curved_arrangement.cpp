#include "gwn/reference/curved_arrangement.h"

#include <algorithm>
#include <numbers>

#include "gwn/gsl.h"
#include "gwn/reference/sos/bezier.h"

namespace soapwire::gwn {

namespace {

constexpr double half_turn = std::numbers::pi;
constexpr double integral_error = 1e-12;
/// A crossing this near to the ends of two sides is the corner that they share.
constexpr double corner_reach = 1e-6;

/// A side of the triangle, seen from the origin.
class CurvedSide {
public:
    explicit CurvedSide(const std::vector<Vec3>& controls)
        : points(controls), curve_(Spline::bezier(static_cast<int>(controls.size()) - 1, controls, {0, 1})) {
        std::vector<Vec3> steps;
        for (std::size_t i = 1; i < controls.size(); ++i) {
            steps.emplace_back(curve_.degree * (controls[i] - controls[i - 1]));
        }
        steps.resize(std::max<std::size_t>(steps.size(), 2), Vec3(steps.front()));
        slope_ = Spline::bezier(static_cast<int>(steps.size()) - 1, steps, {0, 1});
    }

    CurvePoint at(double t) const { return curve_.at(t); }

    /// The integral of the geodesic curvature of its shadow on the sphere.
    double bend(double from, double to) const {
        const auto rate = [&](double t) {
            const CurvePoint point = at(t);
            const Vec3 normal = point.position.cross(point.derivative);
            return point.position.norm() * normal.dot(slope_.at(t).derivative) / normal.squaredNorm();
        };
        return integrate(rate, from, to, integral_error);
    }

    /// Returns an upper bound on the length of the side's derivative.
    double top_speed() const {
        return std::ranges::max(slope_.points, {}, [](const Vec3& step) { return step.norm(); }).norm();
    }

    /// True if it comes within `reach` of the origin, and perhaps if within twice that.
    bool comes_within(double reach, double from = 0, double to = 1) const {
        const double middle = (from + to) / 2;
        const double distance = at(middle).position.norm();
        return distance <= 2 * reach || (distance <= reach + top_speed() * (to - middle) &&
                                         (comes_within(reach, from, middle) || comes_within(reach, middle, to)));
    }

    const std::vector<Vec3> points;

private:
    Spline curve_;
    Spline slope_;
};

std::vector<CurvedSide> sides_from(const BezierTriangle& triangle, const Vec3& point) {
    std::vector<CurvedSide> sides;
    for (std::vector<Vec3>& controls : triangle.sides()) {
        std::ranges::for_each(controls, [&](Vec3& control) { control -= point; });
        sides.emplace_back(controls);
    }
    return sides;
}

/// Where the rim passes a vertex of the arrangement. Its arc runs from there to the next stop.
struct Stop {
    int side = 0;
    double t = 0;
    std::size_t vertex = 0;

    auto operator<=>(const Stop&) const = default;
};

/// Returns the stops in order along the rim, or none if one may be missing.
std::vector<Stop> find_stops(const std::vector<CurvedSide>& sides) {
    std::vector<Stop> stops{{0, 0, 0}, {1, 0, 1}, {2, 0, 2}};
    for (int i = 0; i < 3; ++i) {
        for (const int other : {i, (i + 1) % 3}) {
            const sos::CertifiedRoots roots = other == i
                                                  ? sos::projected_self_crossings(sides[i].points)
                                                  : sos::projected_crossings(sides[i].points, sides[other].points);
            if (!roots.is_complete) {
                return {};
            }
            for (const sos::Root& root : roots.found) {
                if ((root.place - Vec2(1, 0)).norm() > corner_reach) {
                    stops.insert(stops.end(),
                                 {{i, root.place.x(), stops.size()}, {other, root.place.y(), stops.size()}});
                }
            }
        }
    }
    std::ranges::sort(stops);
    return stops;
}

/// Half-edge 2i runs along the arc from stop i, and 2i + 1 back. Each has its face on its left.
struct CurvedHalfEdge {
    std::size_t vertex = 0;
    /// The angle about the vertex in which it leaves.
    double heading = 0;
    double bend = 0;
};

std::vector<CurvedHalfEdge> curved_half_edges(const std::vector<CurvedSide>& sides, const std::vector<Stop>& stops) {
    const auto heading = [&](std::size_t vertex, const Vec3& tangent) {
        const Stop& stop = *std::ranges::find(stops, vertex, &Stop::vertex);
        const Vec3 up = sides[stop.side].at(stop.t).position.normalized();
        return std::atan2(up.cross(up.unitOrthogonal()).dot(tangent), up.unitOrthogonal().dot(tangent));
    };
    std::vector<CurvedHalfEdge> half_edges;
    for (std::size_t i = 0; i < stops.size(); ++i) {
        const Stop& from = stops[i];
        const Stop& to = stops[(i + 1) % stops.size()];
        const CurvedSide& side = sides[from.side];
        const double end = to.side == from.side ? to.t : 1;
        const double bend = side.bend(from.t, end);
        half_edges.push_back({from.vertex, heading(from.vertex, side.at(from.t).derivative), bend});
        half_edges.push_back({to.vertex, heading(to.vertex, -side.at(end).derivative), -bend});
    }
    return half_edges;
}

/// A half-edge of the face that holds `direction`: the first that a path from there to the rim meets.
std::optional<std::size_t> locate(const std::vector<CurvedSide>& sides, const std::vector<Stop>& stops,
                                  const Vec3& direction) {
    const Vec3 target = sides[0].at(0.46).position.normalized();
    const std::array<Vec3, 2> path{direction, target + (target - direction) / 16};
    std::optional<std::size_t> first;
    double nearest = HUGE_VAL;
    for (int i = 0; i < 3; ++i) {
        const sos::CertifiedRoots roots = sos::projected_crossings(path, sides[i].points);
        if (!roots.is_complete) {
            return {};
        }
        for (const sos::Root& root : roots.found) {
            if (root.place.x() < nearest) {
                nearest = root.place.x();
                const CurvePoint met = sides[i].at(root.place.y());
                const auto arc =
                    std::ranges::upper_bound(stops, Stop{i, root.place.y(), stops.size()}) - stops.begin() - 1;
                first = 2 * arc + (met.position.cross(met.derivative).dot(direction) > 0 ? 0 : 1);
            }
        }
    }
    return first;
}

/// Walks the faces outwards from that of `seed`. Empty if they do not fit together.
std::vector<Region> walk_curved_faces(const std::vector<CurvedHalfEdge>& half_edges, std::size_t seed, int seed_count) {
    std::vector<Region> regions;
    std::vector<std::optional<int>> counts(half_edges.size());
    double total = 0;
    for (std::vector<std::pair<std::size_t, int>> frontier{{seed, seed_count}}; !frontier.empty();) {
        auto [edge, count] = frontier.back();
        frontier.pop_back();
        if (counts[edge]) {
            if (counts[edge] != count) {
                return {};
            }
            continue;
        }
        double area = 2 * half_turn;
        while (!counts[edge]) {
            counts[edge] = count;
            const std::size_t twin = edge ^ 1U;
            frontier.emplace_back(twin, count + (edge % 2 == 0 ? -1 : 1));
            area -= half_edges[edge].bend;
            // The face goes on along the next half-edge clockwise from the twin.
            double corner = HUGE_VAL;
            for (std::size_t next = 0; next < half_edges.size(); ++next) {
                const double angle =
                    std::fmod(half_edges[twin].heading - half_edges[next].heading + 2 * half_turn, 2 * half_turn);
                if (next != twin && half_edges[next].vertex == half_edges[twin].vertex && angle < corner) {
                    corner = angle;
                    edge = next;
                }
            }
            area -= half_turn - corner;
        }
        total += std::abs(area);
        regions.push_back({area, count});
    }
    return std::abs(total - 4 * half_turn) < 1e-8 ? regions : std::vector<Region>();
}

}  // namespace

std::vector<Region> curved_regions(const BezierTriangle& triangle, const Vec3& point, const Vec3& direction,
                                   int ray_count) {
    const std::vector<CurvedSide> sides = sides_from(triangle, point);
    const std::vector<Stop> stops = find_stops(sides);
    const std::optional<std::size_t> seed = stops.empty() ? std::nullopt : locate(sides, stops, direction.normalized());
    return seed ? walk_curved_faces(curved_half_edges(sides, stops), *seed, ray_count) : std::vector<Region>();
}

std::optional<double> exact_winding_number(const BezierTriangle& triangle, const Vec3& point) {
    const std::vector<CurvedSide> sides = sides_from(triangle, point);
    if (std::ranges::any_of(
            sides, [](const CurvedSide& side) { return side.comes_within(corner_reach * side.top_speed()); })) {
        return {};
    }
    // The ray runs at no simple angle to the axes, along which models line up.
    const Vec3 direction = Vec3(0.3137, 0.2243, 0.9227).normalized();
    const sos::CertifiedRoots roots = sos::line_roots(triangle, point, direction);
    if (!roots.is_complete) {
        return {};
    }
    int count = 0;
    for (const sos::Root& root : roots.found) {
        if (std::min(root.place.minCoeff(), 1 - root.place.sum()) < corner_reach) {
            return {};
        }
        const SurfacePoint hit = triangle.at(root.place);
        if (direction.dot(hit.position - point) > 0) {
            count += direction.dot(hit.derivative.col(0).cross(hit.derivative.col(1))) > 0 ? 1 : -1;
        }
    }
    if (const std::vector<Region> regions = curved_regions(triangle, point, direction, count); !regions.empty()) {
        return mean_count(regions);
    }
    double angle = 0;
    for (const CurvedSide& side : sides) {
        const auto rate = [&](double t) {
            const CurvePoint at = side.at(t);
            const double distance = at.position.norm();
            return 2 * distance * direction.dot(at.position.cross(at.derivative)) /
                   (distance * (at.position - distance * direction).squaredNorm());
        };
        angle += integrate(rate, 0, 1, integral_error);
    }
    return count - angle / (4 * half_turn);
}

}  // namespace soapwire::gwn
