#pragma once

#include "geometry/spline.h"
#include "gwn/surfaces/parametric/trim.h"

// Parametric surfaces. Each faces along the cross product of its derivatives by u and by v.

namespace soapwire::gwn {

/// A continuous map of a rectangle. A side may shrink to a pole, or meet another in a seam.
struct ParametricSurface {
    /// The map from (u, v) into space, which is called from several threads at once.
    SurfaceMap map;
    /// The breakpoints for u and for v, ascending from one end of the rectangle to the other. The map is smooth between
    /// them. A feature that is much narrower than the gaps between them needs breaks of its own to be found.
    std::array<std::vector<double>, 2> breaks;
    /// The loops that cut the surface out of its rectangle, each of three or more arcs. With none, it fills the
    /// rectangle.
    std::vector<TrimLoop> trims{};

    /// Makes a surface from positions alone: the derivatives are taken by differences.
    static ParametricSurface of(std::function<Vec3(double, double)> position,
                                std::array<std::vector<double>, 2> breaks);

    /// Returns this surface facing the other way.
    ParametricSurface flipped() const;
};

// Each kind of surface below has `fault`, which returns why the data is invalid, or an empty string. `surface` needs
// valid data.

/// A non-uniform rational B-spline (NURBS) surface.
struct Nurbs {
    std::array<int, 2> degrees{3, 3};
    std::array<std::vector<double>, 2> knots;
    /// The control points, in rows along u.
    std::vector<Vec3> points;
    /// One weight per control point, or empty if all weights are 1.
    std::vector<double> weights;
    /// The part of the knots' range that is used.
    Box2 range{Vec2::Constant(-HUGE_VAL), Vec2::Constant(HUGE_VAL)};
    /// See ParametricSurface::trims.
    std::vector<TrimLoop> trims{};

    std::string fault() const;
    ParametricSurface surface() const;
};

/// A triangular Bézier patch over u, v ≥ 0 and u + v ≤ 1.
struct BezierTriangle {
    static constexpr int highest_degree = 8;

    /// The control points, in rows along u, each one shorter than the last: 3, 6 or 10 for degree 1, 2 or 3.
    std::vector<Vec3> points;

    int degree() const;
    SurfacePoint at(const Vec2& uv) const;
    /// The control points of its edges, in order around it.
    std::array<std::vector<Vec3>, 3> sides() const;
    /// Returns this triangle with u and v exchanged.
    BezierTriangle flipped() const;

    std::string fault() const;
    /// Returns the triangle as a map of the unit square, whose side v = 1 shrinks to the third corner.
    ParametricSurface surface() const;
};

/// A Coons patch, which blends four curves, each of which starts where the last ends, anticlockwise seen from the
/// front.
struct Coons {
    std::array<Spline, 4> sides;

    std::string fault() const;
    ParametricSurface surface() const;
};

/// A profile curve swept along a vector. The surface faces outwards if the profile runs anticlockwise about `along`.
struct Extrusion {
    Spline profile;
    Vec3 along = Vec3::UnitZ();

    std::string fault() const;
    ParametricSurface surface() const;
};

/// A profile curve revolved about an axis. The surface faces away from the axis where the profile runs the way that the
/// axis points.
struct Revolution {
    Spline profile;
    Vec3 origin = Vec3::Zero();
    Vec3 axis = Vec3::UnitZ();
    /// The angle of revolution, above 0 and up to 360.
    double degrees = 360;

    std::string fault() const;
    ParametricSurface surface() const;
};

}  // namespace soapwire::gwn
