#pragma once

#include "geometry/surface_fitting.h"
#include "modeling/network/chain.h"

namespace soapwire {

/// A network as the edges of a machined part: its chains, each recognised as a line, an arc or neither.
struct Wireframe {
    explicit Wireframe(const Network& whole);
    Wireframe(const Wireframe&) = delete;
    Wireframe& operator=(const Wireframe&) = delete;

    const Network& network;
    std::vector<Chain> chains;
    /// One for each chain.
    std::vector<FittedCurve> fits;
    std::vector<Ball> balls;
    double size = 0;
    /// How far a curve may be from a surface that it lies on.
    double tolerance = 0;
};

/// An exact surface, with the indices of all the chains that lie on it.
struct WireSurface {
    ExactSurface surface;
    std::vector<std::size_t> chains;
};

/// Lists each plane, cylinder, cone, sphere and torus that one chain determines, or two that meet, or two circles near
/// each other.
std::vector<WireSurface> wire_surfaces(const Wireframe& wireframe, const Checkpoint& checkpoint);

}  // namespace soapwire
