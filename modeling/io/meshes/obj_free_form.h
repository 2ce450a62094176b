#pragma once

#include "geometry/polyline.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

// The curves and surfaces of an OBJ file, from the statements that describe them. Each function throws Error with the
// cause alone.

namespace soapwire {

struct FreeForm {
    std::string basis;
    bool is_rational = false;
    /// Along u and v. A curve has u only.
    std::array<int, 2> degrees{};
    Box2 range{Vec2::Zero(), Vec2::Zero()};
    std::array<std::vector<double>, 2> parameters;
    std::vector<Vec3> points;
    /// One for each point, though they count only if it is rational.
    std::vector<double> weights;

    /// Whether it has one of the format's other bases, which no program of today writes.
    bool is_obscure() const { return basis == "cardinal" || basis == "taylor" || basis == "bmatrix"; }
};

Polyline sample_free_curve(const FreeForm& form, double tolerance);

/// `trim` is the outer trimming loop in the plane of (u, v), or empty. It must be a rectangle along u and v.
gwn::Nurbs free_surface(const FreeForm& form, const Polyline& trim);

}  // namespace soapwire
