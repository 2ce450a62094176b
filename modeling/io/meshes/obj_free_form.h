#pragma once

#include "geometry/polyline.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

// Builds the free-form curves and surfaces of an OBJ file from their statements. Each function throws Error with only
// the cause, so the caller must add the file and line.

namespace soapwire {

/// A free-form curve or surface, as the statements of an OBJ file describe it.
struct FreeForm {
    std::string basis;
    bool is_rational = false;
    /// The degrees along u and v. A curve has u only.
    std::array<int, 2> degrees{};
    Box2 range{Vec2::Zero(), Vec2::Zero()};
    std::array<std::vector<double>, 2> parameters;
    std::vector<Vec3> points;
    /// One weight for each point. The weights apply only if `is_rational` is set.
    std::vector<double> weights;

    /// Whether the basis is one of those that the format defines but no current program writes.
    bool is_obscure() const { return basis == "cardinal" || basis == "taylor" || basis == "bmatrix"; }
};

Polyline sample_free_curve(const FreeForm& form, double tolerance);

/// Converts a free-form surface to NURBS. `trim` is the outer trimming loop in the (u, v) plane, or empty. The loop
/// must be a rectangle along u and v.
gwn::Nurbs free_surface(const FreeForm& form, const Polyline& trim);

}  // namespace soapwire
