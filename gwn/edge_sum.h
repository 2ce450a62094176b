#pragma once

#include <array>
#include <cstdint>

#include "gwn/boundary.h"

namespace soapwire::gwn {

/// From one vertex to another, with the surface on its left.
using Edge = std::array<std::uint32_t, 2>;

/// What is left of the rims of some pieces of surface once opposite edges cancel.
struct EdgeSum {
    Boundary boundary;
    /// How many edges have two pieces only, which face opposite sides.
    std::size_t clashes = 0;
};

/// As many of the edges must leave each vertex as reach it.
EdgeSum sum_edges(std::span<const Vec3> vertices, std::span<const Edge> edges);

}  // namespace soapwire::gwn
