#pragma once

#include "geometry/polyline.h"

namespace soapwire {

/// A plane, cylinder, cone, sphere or torus: the surfaces that most faces of a machined part lie on. All but the plane
/// are a line or a circle that is revolved about the axis.
struct ExactSurface {
    /// The kinds, from the simplest.
    enum class Kind { plane, cylinder, cone, sphere, torus };

    Kind kind = Kind::plane;
    Vec3 origin = Vec3::Zero();
    /// The unit normal of a plane, or the unit axis of the others.
    Vec3 axis = Vec3::UnitZ();
    /// The distance from the axis, level with the origin, of the revolved line or of the revolved circle's centre.
    double radius = 0;
    /// The angle between a cone's line and its axis, positive if the cone widens along the axis.
    double slant = 0;
    /// The radius of a sphere, or of a torus's tube.
    double tube_radius = 0;

    bool has_round_profile() const { return kind >= Kind::sphere; }

    /// The signed distance of a point, positive in front.
    double distance(const Vec3& point) const;
    /// The unit normal at the surface's nearest point. It points away from the axis, or out of the tube.
    Vec3 normal(const Vec3& point) const;

    /// The coordinates of the surface's nearest point: its angle about the axis, and its length along the revolved line
    /// or its angle around the revolved circle. A plane has two lengths.
    Vec2 coordinates(const Vec3& point) const;
    SurfacePoint at(const Vec2& coordinates) const;

    /// Whether a polyline's points are within `tolerance`, and its segments are either on the surface too or the chords
    /// of a curve on it. A coarse polygon does not lie on the cylinder through its corners.
    bool holds(std::span<const Vec3> curve, double tolerance) const;
};

}  // namespace soapwire
