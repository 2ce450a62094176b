#include "geometry/exact_surface.h"

namespace soapwire {
namespace {

/// A chord of a sampled curve stands off it by at most this share of its length, which is an arc of about 30 degrees.
constexpr double greatest_chord_sag = 0.068;

/// A point's distance from a surface's axis, and its height along it.
Vec2 profile_place(const ExactSurface& surface, const Vec3& point) {
    const Vec3 offset = point - surface.origin;
    const double height = offset.dot(surface.axis);
    return {(offset - height * surface.axis).norm(), height};
}

}  // namespace

double ExactSurface::distance(const Vec3& point) const {
    if (kind == Kind::plane) {
        return axis.dot(point - origin);
    }
    const Vec2 place = profile_place(*this, point) - Vec2(radius, 0);
    if (has_round_profile()) {
        return place.norm() - tube_radius;
    }
    return kind == Kind::cylinder ? place.x() : place.x() * std::cos(slant) - place.y() * std::sin(slant);
}

Vec3 ExactSurface::normal(const Vec3& point) const {
    if (kind == Kind::plane) {
        return axis;
    }
    const Vec2 place = profile_place(*this, point);
    const Vec2 outward =
        has_round_profile() ? (place - Vec2(radius, 0)).normalized() : Vec2(std::cos(slant), -std::sin(slant));
    return outward.x() * (point - origin - place.y() * axis).normalized() + outward.y() * axis;
}

Vec2 ExactSurface::coordinates(const Vec3& point) const {
    const Vec3 first = axis.unitOrthogonal();
    Vec2 across(first.dot(point - origin), axis.cross(first).dot(point - origin));
    if (kind == Kind::plane) {
        return across;
    }
    const Vec2 place = profile_place(*this, point) - Vec2(radius, 0);
    return {std::atan2(across.y(), across.x()), has_round_profile()
                                                    ? std::atan2(place.y(), place.x())
                                                    : place.x() * std::sin(slant) + place.y() * std::cos(slant)};
}

SurfacePoint ExactSurface::at(const Vec2& coordinates) const {
    const Vec3 first = axis.unitOrthogonal();
    const Vec3 second = axis.cross(first);
    SurfacePoint result;
    if (kind == Kind::plane) {
        result.derivative << first, second;
        result.position = origin + result.derivative * coordinates;
        return result;
    }
    const double along = coordinates.y();
    const Vec2 direction = has_round_profile() ? Vec2(tube_radius * Vec2(-std::sin(along), std::cos(along)))
                                               : Vec2(std::sin(slant), std::cos(slant));
    const Vec2 place =
        Vec2(radius, 0) + (has_round_profile() ? Vec2(direction.y(), -direction.x()) : Vec2(along * direction));
    const Vec3 outward = std::cos(coordinates.x()) * first + std::sin(coordinates.x()) * second;
    result.position = origin + place.x() * outward + place.y() * axis;
    result.derivative << place.x() * axis.cross(outward), direction.x() * outward + direction.y() * axis;
    return result;
}

bool ExactSurface::holds(std::span<const Vec3> curve, double tolerance) const {
    const auto is_on = [&](const Vec3& point) { return std::abs(distance(point)) <= tolerance; };
    if (!std::ranges::all_of(curve, is_on)) {
        return false;
    }
    for (std::size_t i = 1; kind != Kind::plane && i < curve.size(); ++i) {
        const double sag = curve.size() > 2 ? greatest_chord_sag * (curve[i] - curve[i - 1]).norm() : 0;
        if (std::abs(distance((curve[i - 1] + curve[i]) / 2)) > tolerance + sag) {
            return false;
        }
    }
    return true;
}

}  // namespace soapwire
