#pragma once

#include <numbers>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire::gwn {

/// A unit vector in extended precision, so that directions which differ by far less than matters can still be told
/// apart.
using Direction = Eigen::Matrix<long double, 3, 1>;

inline constexpr long double pi = std::numbers::pi_v<long double>;

/// The shorter great-circle arc between two of a list of directions.
struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
};

/// A piece of an arc between two vertices or crossings, in one direction. Half-edges 2i and 2i + 1 are each other's
/// reverse, and the first runs along its arc.
struct HalfEdge {
    std::size_t arc = 0;
    std::size_t next = 0;    ///< The next half-edge around the face on the left, seen from outside the sphere.
    long double corner = 0;  ///< That face's interior angle between this half-edge and the next.
};

/// Cuts arcs where they cross and links the pieces into faces. The directions must be of unit length and in general
/// position: arcs meet only at shared ends or cross properly.
std::vector<HalfEdge> build_spherical_graph(const std::vector<Direction>& directions, const std::vector<Arc>& arcs);

}  // namespace soapwire::gwn
