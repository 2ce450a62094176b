#pragma once

#include "gwn/surfaces/parametric/parametric_sheets.h"

namespace soapwire::gwn {

/// A surface over the whole plane of (u, v), which may be singular at the origin.
struct UnboundedSurface {
    /// For the angle of a ray from the origin of the plane, the direction in which the surface goes to infinity.
    using Asymptote = std::function<Vec3(double)>;

    std::function<Vec3(double, double)> position;
    /// The asymptote as (u, v) moves outwards along a ray, which gives the boundary at infinity.
    Asymptote outer;
    /// The asymptote as (u, v) moves inwards along a ray. Empty if the surface is finite at the origin, where it may
    /// still come to a point.
    Asymptote inner{};
    /// Where the surface has its features. The tolerance is a share of this box, and further out, of the distance.
    Box3 model{-Vec3::Ones(), Vec3::Ones()};
    /// The surface is followed from 2^-octaves to 2^octaves from the origin, and taken to be its asymptotes beyond.
    /// Lower this for a surface that would overflow.
    int octaves = 30;
};

/// Makes an oriented surface of an unbounded one. `tolerance` is as in ParametricOptions.
OrientedSurface make_oriented_surface(const UnboundedSurface& surface, double tolerance = 1e-3);

}  // namespace soapwire::gwn
