#pragma once

#include "gwn/surfaces/parametric/parametric_surface.h"

namespace soapwire::gwn {

/// How far a chord may stray from its surface: a share of the model's size, or of the distance from its centre where
/// that is more, as on an unbounded surface.
struct ChordTolerance {
    double share = 0;
    Box3 model;

    double at(const Vec3& point) const {
        return share * std::max(model.diagonal().norm(), (point - model.center()).norm()) + 8 * rounding_error(model);
    }
};

/// Values of u and of v, among them the breaks.
using SurfaceGrid = std::array<std::vector<double>, 2>;

/// The breaks, with each gap cut evenly into two or more parts, and at least `least` in all.
SurfaceGrid even_grid(const ParametricSurface& surface, int least);

/// A grid whose lines and diagonals keep within the leeway, unless that takes very many.
SurfaceGrid fitted_grid(const ParametricSurface& surface, const ChordTolerance& leeway);

/// Returns the box around the surface's points on a grid. Throws std::invalid_argument if one is not finite.
Box3 sampled_bounds(const ParametricSurface& surface, const SurfaceGrid& grid);

/// Returns the box around the surface, to about 1e-9 of its size, by hill climbing from the outermost points of a grid.
Box3 tight_bounds(const ParametricSurface& surface);

}  // namespace soapwire::gwn
