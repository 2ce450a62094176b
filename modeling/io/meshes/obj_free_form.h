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

/// A `trim` or `hole` statement: curves in the (u, v) plane that join into a loop.
struct FreeTrim {
    struct Piece {
        FreeForm curve;
        /// The parameters between which the curve is used, which may descend.
        double from = 0;
        double to = 0;
    };
    std::vector<Piece> pieces;
    bool is_hole = false;
};

/// Converts a free-form surface to NURBS, cut out by `trims`. The loops may run either way.
gwn::Nurbs free_surface(const FreeForm& form, const std::vector<FreeTrim>& trims);

}  // namespace soapwire
