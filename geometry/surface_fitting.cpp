#include "geometry/surface_fitting.h"

#include <Eigen/LU>

namespace soapwire {
namespace {

using CurveKind = FittedCurve::Kind;
using SurfaceKind = ExactSurface::Kind;

/// Directions are parallel below this sine.
constexpr double parallel_sine = 1e-3;
/// A polyline that turns by more than this at a point, in radians, is a polygon and not an arc.
constexpr double coarsest_arc = 0.54;
/// A circle with a radius of more than this many times its arc's length is too ill-defined to use.
constexpr double flattest_arc = 30;
/// A face's surface is sought from this many of its curves.
constexpr std::size_t most_seed_curves = 32;

/// The cylinder along `axis` that fits some points best, by Kåsa's algebraic fit of a circle to their projections.
ExactSurface cylinder_along(std::span<const Vec3> points, const Vec3& axis) {
    const Vec3 first = axis.unitOrthogonal();
    const Vec3 second = axis.cross(first);
    const double scale = bounds_of(points).diagonal().norm();
    Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
    Vec3 known = Vec3::Zero();
    for (const Vec3& point : points) {
        const Vec3 row((point - points.front()).dot(first) / scale, (point - points.front()).dot(second) / scale, 1);
        matrix += row * row.transpose();
        known += row.head<2>().squaredNorm() * row;
    }
    const Vec3 solution = matrix.inverse() * known;
    const Vec2 centre = solution.head<2>() / 2;
    return {SurfaceKind::cylinder, points.front() + scale * (centre.x() * first + centre.y() * second), axis,
            scale * std::sqrt(solution.z() + centre.squaredNorm())};
}

/// Turns the axis by the method of Gauss and Newton, until the cylinder fits as well as it can.
ExactSurface cylinder_near(std::span<const Vec3> points, Vec3 axis) {
    constexpr int steps = 12;
    constexpr double nudge = 1e-6;
    constexpr double longest_turn = 0.4;
    for (int step = 0; step < steps; ++step) {
        const Vec3 first = axis.unitOrthogonal();
        const Vec3 second = axis.cross(first);
        const std::array trials{cylinder_along(points, axis),
                                cylinder_along(points, (axis + nudge * first).normalized()),
                                cylinder_along(points, (axis + nudge * second).normalized())};
        Eigen::Matrix2d matrix = Eigen::Matrix2d::Zero();
        Vec2 slope = Vec2::Zero();
        for (const Vec3& point : points) {
            const double miss = trials[0].distance(point);
            const Vec2 row = Vec2(trials[1].distance(point) - miss, trials[2].distance(point) - miss) / nudge;
            matrix += row * row.transpose();
            slope += miss * row;
        }
        Vec2 turn = -matrix.inverse() * slope;
        if (!(turn.norm() > 1e-10) || !turn.allFinite()) {
            break;
        }
        turn *= std::min(1.0, longest_turn / turn.norm());
        axis = (axis + turn.x() * first + turn.y() * second).normalized();
    }
    return cylinder_along(points, axis);
}

/// An ellipse lies on two cylinders, and so does the curve along which two cylinders meet.
std::vector<ExactSurface> cylinders_through(const FittedCurve& curve, double tolerance) {
    Polyline few;
    for (std::size_t i = 0; i + 1 < curve.points.size(); i += 1 + curve.points.size() / 32) {
        few.push_back(curve.points[i]);
    }
    const Ball ball = enclosing_ball({&curve.points, 1});
    const Vec3 farthest = std::ranges::max(few, {}, [&](const Vec3& point) { return (point - ball.centre).norm(); });
    const Vec3 first = curve.direction.cross(farthest - ball.centre).normalized();
    const Vec3 second = curve.direction.cross(first);
    std::vector<ExactSurface> found;
    for (const Vec3& start : {Vec3(0, 0, 1), Vec3(0, 0.6, 1), Vec3(0, -0.6, 1), Vec3(0, 2, 1), Vec3(0, -2, 1),
                              Vec3(0, 1, 0), Vec3(1, 0, 0), Vec3(1, 0, 1), Vec3(-1, 0, 1)}) {
        const ExactSurface cylinder =
            cylinder_near(few, (start.x() * first + start.y() * second + start.z() * curve.direction).normalized());
        const auto is_same = [&](const ExactSurface& other) {
            return other.axis.cross(cylinder.axis).norm() < 10 * parallel_sine;
        };
        if (cylinder.radius < flattest_arc * ball.diameter && cylinder.holds(curve.points, tolerance) &&
            std::ranges::none_of(found, is_same)) {
            found.push_back(cylinder);
        }
    }
    return found;
}

bool is_finely_sampled(std::span<const Vec3> points) {
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        if (angle_between(points[i] - points[i - 1], points[i + 1] - points[i]) > coarsest_arc) {
            return false;
        }
    }
    return true;
}

/// The cone through a circle and a point, about the circle's axis.
std::optional<ExactSurface> cone_through(const FittedCurve& circle, const Vec3& point, double tolerance) {
    const double height = circle.direction.dot(point - circle.centre);
    const double widening = circle.direction.cross(point - circle.centre).norm() - circle.radius;
    if (std::min(std::abs(height), std::abs(widening)) <= 2 * tolerance) {
        return {};
    }
    return ExactSurface{SurfaceKind::cone, circle.centre, circle.direction, circle.radius,
                        std::atan(widening / height)};
}

/// The surface that the circle `profile` sweeps about an axis: a torus, or a sphere if its centre is on the axis.
ExactSurface revolved_circle(const FittedCurve& profile, const Vec3& on_axis, const Vec3& axis, double tolerance) {
    const Vec3 origin = on_axis + axis.dot(profile.centre - on_axis) * axis;
    const double radius = (profile.centre - origin).norm();
    return {radius > tolerance ? SurfaceKind::torus : SurfaceKind::sphere,
            origin,
            axis,
            radius > tolerance ? radius : 0,
            0,
            profile.radius};
}

void add_round_surfaces(const FittedCurve& a, const FittedCurve& b, double tolerance,
                        std::vector<ExactSurface>& found) {
    const Vec3 across = a.direction.cross(b.direction);
    if (across.norm() < parallel_sine) {
        return;
    }
    const Vec3 centre =
        a.centre + (b.centre - a.centre).cross(b.direction).dot(across) / across.squaredNorm() * a.direction;
    found.push_back({SurfaceKind::sphere, centre, a.direction, 0, 0, (a.points.front() - centre).norm()});
    if (std::abs(a.direction.dot(b.direction)) < parallel_sine) {
        found.push_back(revolved_circle(a, b.centre, b.direction, tolerance));
        found.push_back(revolved_circle(b, a.centre, a.direction, tolerance));
    }
}

/// Adds the cone or the torus that a curve sweeps about a circle's axis, if its profile is a line or an arc.
void add_revolved(const FittedCurve& circle, const FittedCurve& curve, double tolerance,
                  std::vector<ExactSurface>& found) {
    const Vec3 outward = circle.direction.unitOrthogonal();
    Polyline profile;
    for (const Vec3& point : curve.points) {
        const Vec3 offset = point - circle.centre;
        profile.emplace_back(circle.centre + circle.direction.cross(offset).norm() * outward +
                             circle.direction.dot(offset) * circle.direction);
    }
    const Vec3 rim = circle.centre + circle.radius * outward;
    if (const auto cone =
            cone_through(circle, std::ranges::max(profile, {}, [&](const Vec3& point) { return (point - rim).norm(); }),
                         tolerance)) {
        found.push_back(*cone);
    }
    const ExactSurface arc = cylinder_along(profile, circle.direction.cross(outward));
    const double radius = outward.dot(arc.origin - circle.centre);
    if (radius > arc.radius && curve.points.size() > 4) {
        found.push_back({SurfaceKind::torus, arc.origin - radius * outward, circle.direction, radius, 0, arc.radius});
    }
}

}  // namespace

FittedCurve::FittedCurve(std::span<const Vec3> polyline, double tolerance)
    : points(polyline), centre(polyline.front()) {
    const Vec3 along =
        (std::ranges::max(points, {}, [&](const Vec3& point) { return (point - centre).norm(); }) - centre)
            .normalized();
    const Vec3 normal = along.cross(
        std::ranges::max(points, {}, [&](const Vec3& point) { return along.cross(point - centre).norm(); }) - centre);
    if (normal.norm() <= tolerance / 4) {
        kind = Kind::line;
        direction = along;
        return;
    }
    Vec3 area = Vec3::Zero();
    for (std::size_t i = 2; i < points.size(); ++i) {
        area += (points[i - 1] - centre).cross(points[i] - centre);
    }
    direction = is_closed() && !area.isZero(0) ? area.normalized() : normal.normalized();
    if (!ExactSurface{SurfaceKind::plane, centre, direction}.holds(points, tolerance)) {
        return;
    }
    const ExactSurface cylinder = cylinder_along(points, direction);
    const bool is_round = cylinder.radius < flattest_arc * length(points) && is_finely_sampled(points) &&
                          cylinder.holds(points, tolerance);
    kind = is_round ? Kind::circle : Kind::planar;
    centre = is_round ? cylinder.origin : centre;
    radius = is_round ? cylinder.radius : 0;
}

std::vector<ExactSurface> surfaces_of(const FittedCurve& curve, double tolerance) {
    std::vector<ExactSurface> found;
    if (curve.kind == CurveKind::circle) {
        found.push_back({SurfaceKind::cylinder, curve.centre, curve.direction, curve.radius});
    } else if (curve.kind != CurveKind::line && curve.is_closed() && curve.points.size() > 12) {
        found = cylinders_through(curve, tolerance);
    }
    if (curve.kind == CurveKind::circle || curve.kind == CurveKind::planar) {
        found.push_back({SurfaceKind::plane, curve.centre, curve.direction});
    }
    return found;
}

std::vector<ExactSurface> surfaces_at_corner(const FittedCurve& a, const FittedCurve& b, double tolerance) {
    if (b.kind < a.kind) {
        return surfaces_at_corner(b, a, tolerance);
    }
    std::vector<ExactSurface> found;
    if (b.kind == CurveKind::line) {
        if (const Vec3 normal = a.direction.cross(b.direction); normal.norm() > parallel_sine) {
            found.push_back({SurfaceKind::plane, a.centre, normal.normalized()});
        }
    } else if (a.kind == CurveKind::line && b.kind == CurveKind::circle) {
        for (const Vec3& end : {a.points.front(), a.points.back()}) {
            if (const std::optional<ExactSurface> cone = cone_through(b, end, tolerance)) {
                found.push_back(*cone);
            }
        }
    } else if (a.kind == CurveKind::line && b.points.size() > 4) {
        if (const ExactSurface cylinder = cylinder_along(b.points, a.direction);
            cylinder.radius < flattest_arc * length(b.points)) {
            found.push_back(cylinder);
        }
    } else if (a.kind == CurveKind::circle && b.kind == CurveKind::circle) {
        add_round_surfaces(a, b, tolerance, found);
    } else if (a.kind == CurveKind::circle) {
        add_revolved(a, b, tolerance, found);
    }
    return found;
}

std::optional<ExactSurface> surface_between(const FittedCurve& a, const FittedCurve& b, double tolerance) {
    if (a.kind != CurveKind::circle || b.kind != CurveKind::circle) {
        return {};
    }
    const Vec3 axis = a.direction.cross(b.direction);
    if (axis.norm() < parallel_sine) {
        return a.direction.cross(b.centre - a.centre).norm() <= 2 * tolerance
                   ? cone_through(a, b.points.front(), tolerance)
                   : std::nullopt;
    }
    // The axis of a bend is the line in which the planes of its two ends meet.
    const Vec3 inward = axis.cross(a.direction);
    const ExactSurface torus =
        revolved_circle(a, a.centre + b.direction.dot(b.centre - a.centre) / b.direction.dot(inward) * inward,
                        axis.normalized(), tolerance);
    return std::abs(a.radius - b.radius) <= tolerance && torus.radius > torus.tube_radius ? std::optional(torus)
                                                                                          : std::nullopt;
}

std::vector<ExactSurface> surfaces_holding(std::span<const Polyline> curves, double tolerance) {
    std::vector<FittedCurve> fitted;
    for (const Polyline& curve : curves.first(std::min(curves.size(), most_seed_curves))) {
        fitted.emplace_back(curve, tolerance);
    }
    std::vector<ExactSurface> found;
    const auto consider = [&](const ExactSurface& surface) {
        const auto is_same = [&](const ExactSurface& other) {
            return other.kind == surface.kind &&
                   (surface.kind == SurfaceKind::sphere || other.axis.cross(surface.axis).norm() < 10 * parallel_sine);
        };
        if (std::ranges::none_of(found, is_same) &&
            std::ranges::all_of(curves, [&](const Polyline& curve) { return surface.holds(curve, tolerance); })) {
            found.push_back(surface);
        }
    };
    for (std::size_t i = 0; i < fitted.size() && (found.empty() || found.front().kind != SurfaceKind::plane); ++i) {
        std::ranges::for_each(surfaces_of(fitted[i], tolerance), consider);
        for (std::size_t j = 0; j < i; ++j) {
            const auto is_end = [&](const Vec3& point) {
                return point == curves[j].front() || point == curves[j].back();
            };
            if (is_end(curves[i].front()) || is_end(curves[i].back())) {
                std::ranges::for_each(surfaces_at_corner(fitted[i], fitted[j], tolerance), consider);
            } else if (const std::optional<ExactSurface> surface = surface_between(fitted[i], fitted[j], tolerance)) {
                consider(*surface);
            }
        }
    }
    std::ranges::stable_sort(found, {}, &ExactSurface::kind);
    return found;
}

}  // namespace soapwire
