#pragma once

#include <optional>

#include "geometry/exact_surface.h"

// Recognises lines and circles among polylines, and derives the exact surfaces that one or two curves may lie on. A
// result is only a candidate: ExactSurface::holds tells whether the curves do lie on it.
namespace soapwire {

/// Curves lie on a surface if they are within this share of the model's size: a few times the rounding of a file.
inline constexpr double exact_fit = 5e-5;

/// What kind of curve a polyline samples. The polyline must outlive it.
struct FittedCurve {
    enum class Kind { line, circle, planar, twisted };

    FittedCurve(std::span<const Vec3> polyline, double tolerance);

    bool is_closed() const { return points.front() == points.back(); }

    std::span<const Vec3> points;
    Kind kind = Kind::twisted;
    /// The centre of a circle or an arc, and otherwise the first point.
    Vec3 centre;
    /// The unit direction of a line, or the unit normal of a curve's plane.
    Vec3 direction = Vec3::UnitZ();
    double radius = 0;
};

/// The plane of a flat curve, the cylinder of a circle, and the cylinders that any other closed curve lies on.
std::vector<ExactSurface> surfaces_of(const FittedCurve& curve, double tolerance);

/// The surfaces that two curves with a common end determine together.
std::vector<ExactSurface> surfaces_at_corner(const FittedCurve& a, const FittedCurve& b, double tolerance);

/// The cone between two circles with one axis, or the torus that leads from a circle to a turned copy of it.
std::optional<ExactSurface> surface_between(const FittedCurve& a, const FittedCurve& b, double tolerance);

/// The exact surfaces that hold all the curves of one face, from the simplest kind.
std::vector<ExactSurface> surfaces_holding(std::span<const Polyline> curves, double tolerance);

}  // namespace soapwire
