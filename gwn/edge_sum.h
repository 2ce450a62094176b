#pragma once

#include <array>
#include <cstdint>

#include "gwn/boundary.h"

namespace soapwire::gwn {

/// A directed edge from one vertex to another, with the surface on its left.
using Edge = std::array<std::uint32_t, 2>;

/// What is left of the rims of some pieces of surface once opposite edges cancel.
struct EdgeSum {
    Boundary boundary;
    /// The number of edges shared by exactly two pieces whose orientations disagree.
    std::size_t clashes = 0;
};

/// Finds the boundary by cancelling opposite edges and tracing the rest into polygons. As many edges must leave each
/// vertex as reach it.
EdgeSum sum_edges(std::span<const Vec3> vertices, std::span<const Edge> edges);

}  // namespace soapwire::gwn
