#pragma once

#include "modeling/network/network.h"

namespace soapwire {

/// A spline, a circle or an arc that stays editable by its control points. It is tied to a network by position alone:
/// it defines the curves that lie along it, for as long as they cover all of it.
struct CurveDefinition {
    enum class Kind { spline, circle, arc };

    Kind kind = Kind::spline;
    /// A spline passes through these, and is closed if the last is the first. A circle has its centre, its start and
    /// the point a quarter turn on. An arc has its start, a point on the way and its end.
    Polyline controls;

    static CurveDefinition circle(const Vec3& centre, const Vec3& first, const Vec3& second) {
        return {Kind::circle, {centre, centre + first, centre + second}};
    }

    /// Returns why the controls make no curve, or an empty string. The other functions need a curve.
    std::string fault() const;
    /// Samples the curve. The number of points depends only on the kind and the number of controls.
    Polyline points() const;
    /// The curves of a network that it defines, or none if they no longer cover it.
    std::vector<CurveId> curves_in(const Network& network) const;

    CurveDefinition moved(const Affine& transform) const;
    double radius() const { return (controls[1] - controls[0]).norm(); }
    CurveDefinition with_radius(double length) const;

    /// The controls that can be dragged: all that are distinct, or a circle's centre and start.
    std::span<const Vec3> handles() const;
    /// Moves a handle. A circle follows its centre, and takes its radius from its other handle.
    CurveDefinition with_handle(std::size_t handle, const Vec3& place) const;
};

/// The name of each CurveDefinition::Kind in projects.
inline constexpr std::array<std::string_view, 3> curve_definition_names{"spline", "circle", "arc"};

/// Whether a point is on a polyline, up to what joining strokes may have moved it by.
bool lies_along(const Polyline& line, const Vec3& point);

}  // namespace soapwire
