#pragma once

#include "geometry/spline.h"
#include "gwn/surfaces/patch/cell.h"

// Parametric surfaces. Each faces along the cross product of its derivatives by u and by v.

namespace soapwire::gwn {

/// A continuous map of a rectangle. A side may shrink to a pole, or meet another in a seam.
struct ParametricSurface {
    /// It is called from several threads at once.
    SurfaceMap map;
    /// For u and for v, ascending from one end of the rectangle to the other. The map is smooth between them. A feature
    /// that is much narrower than the gaps between them needs breaks of its own to be found.
    std::array<std::vector<double>, 2> breaks;

    /// From positions alone: the derivatives are taken by differences.
    static ParametricSurface of(std::function<Vec3(double, double)> position,
                                std::array<std::vector<double>, 2> breaks);

    /// Facing the other way.
    ParametricSurface flipped() const;
};

// The kinds below have `fault`, which says what makes one no surface, or nothing. `surface` needs it to be faultless.

struct Nurbs {
    std::array<int, 2> degrees{3, 3};
    std::array<std::vector<double>, 2> knots;
    /// In rows along u.
    std::vector<Vec3> points;
    /// Empty for all 1.
    std::vector<double> weights;
    /// The part of the knots' range that is used.
    Box2 range{Vec2::Constant(-HUGE_VAL), Vec2::Constant(HUGE_VAL)};

    std::string fault() const;
    ParametricSurface surface() const;
};

/// Over u, v ≥ 0 and u + v ≤ 1.
struct BezierTriangle {
    static constexpr int highest_degree = 8;

    /// In rows along u, each one shorter than the last: 3, 6 or 10 for degree 1, 2 or 3.
    std::vector<Vec3> points;

    int degree() const;
    SurfacePoint at(const Vec2& uv) const;
    /// The control points of its edges, in order around it.
    std::array<std::vector<Vec3>, 3> sides() const;
    /// With u and v exchanged.
    BezierTriangle flipped() const;

    std::string fault() const;
    /// The side v = 1 of the unit square shrinks to its third corner.
    ParametricSurface surface() const;
};

/// Blends four curves, each of which starts where the last ends, anticlockwise seen from the front.
struct Coons {
    std::array<Spline, 4> sides;

    std::string fault() const;
    ParametricSurface surface() const;
};

/// It faces outwards if the profile runs anticlockwise about `along`.
struct Extrusion {
    Spline profile;
    Vec3 along = Vec3::UnitZ();

    std::string fault() const;
    ParametricSurface surface() const;
};

/// It faces away from the axis where the profile runs the way that the axis points.
struct Revolution {
    Spline profile;
    Vec3 origin = Vec3::Zero();
    Vec3 axis = Vec3::UnitZ();
    /// Above 0, and up to 360.
    double degrees = 360;

    std::string fault() const;
    ParametricSurface surface() const;
};

}  // namespace soapwire::gwn
