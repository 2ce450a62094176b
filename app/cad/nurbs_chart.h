#pragma once

#include <TopoDS_Face.hxx>

#include "gwn/surfaces/parametric/parametric_surface.h"

namespace soapwire::cad {

/// The untrimmed surface of a face as NURBS, in its place.
struct NurbsChart {
    gwn::Nurbs nurbs;
    /// Takes the face's own u and v to those of `nurbs`. They differ along circles, which a face measures by angle.
    std::array<std::function<double(double)>, 2> parameters;
    /// How far an approximated surface may be from the true one.
    double error = 0;

    Vec2 convert(double u, double v) const { return {parameters[0](u), parameters[1](v)}; }
};

/// Converts the surface of a face. Planes, quadrics, tori, B-splines, and their extrusions and revolutions are exact.
/// Other surfaces, such as offsets, are approximated, within `tolerance` if they can be. Throws Error if that fails.
NurbsChart nurbs_chart(const TopoDS_Face& face, double tolerance);

}  // namespace soapwire::cad
