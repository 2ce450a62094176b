#pragma once

#include "gwn/boundary.h"

// Closed polygons in one flat list, which is the form that the kernel for scattered points reads fastest.
namespace soapwire::gwn {

/// A vertex of a path. Each polygon starts with one that does not draw, and ends with a copy of that.
struct PathPoint {
    Vec3 place;
    /// Whether an edge leads here from the vertex before.
    bool draws = false;
};

using Paths = std::vector<PathPoint>;

/// The power of two that brings a model of this size to about 1, so that products of its lengths stay in range.
inline double unit_scale(double size) {
    return size > 0 ? std::ldexp(1.0, -std::ilogb(size)) : 1;
}

Paths to_paths(const Boundary& boundary, double scale);

/// Computes the boundary term of paths of about unit size at scattered points, with a lane of the vector unit for each.
/// The result is NaN for a point whose vertical line grazes an edge, which only the exact predicates can decide.
void clear_path_terms(std::span<const PathPoint> paths, std::span<const Vec3> points, std::span<double> result);

/// Computes those terms for every point, using `plain_boundary_term` where a line grazes an edge.
void path_terms(std::span<const PathPoint> paths, std::span<const Vec3> points, std::span<double> result);

/// Computes the boundary term at points that share no line. `paths` are `to_paths(boundary, unit_scale(size))`.
void boundary_terms(const Boundary& boundary, std::span<const PathPoint> paths, double size,
                    std::span<const Vec3> points, std::span<double> result);

}  // namespace soapwire::gwn
