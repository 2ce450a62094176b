#pragma once

#include "geometry/checkpoint.h"
#include "gwn/oriented_surface.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

namespace soapwire::gwn {

struct ParametricOptions {
    /// How closely the boundary follows the curved rims, as a share of the model's diagonal.
    double tolerance = 1e-3;
    /// The box that the tolerance is measured against. If empty, the box around the surfaces is used.
    Box3 model{};
    /// The Bézier triangles that the surfaces at these indices were made from. Their roots are then found by sums of
    /// squares: see gwn/reference/sos_sheet.h.
    std::vector<std::pair<std::size_t, BezierTriangle>> exact{};
    /// Called for each surface, and may cancel by throwing.
    Checkpoint checkpoint = [] {};
};

/// Makes an oriented surface of parametric surfaces. Lines cross the surfaces themselves, with the roots isolated by
/// subdivision. A curved rim is joined to its polygon by a strip no wider than the tolerance, so that crossings and
/// boundary agree. `clashes`, if not null, receives EdgeSum::clashes. Throws std::invalid_argument for a surface with
/// points that are not finite.
OrientedSurface make_oriented_surface(std::span<const ParametricSurface> surfaces,
                                      const ParametricOptions& options = {}, std::size_t* clashes = nullptr);

}  // namespace soapwire::gwn
