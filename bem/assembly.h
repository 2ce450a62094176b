#pragma once

#include <array>

#include "bem/elements.h"

// Builds the collocation matrix for Laplace's equation on a polygon. Each side is one boundary element, whose unknown
// is its flux, the outward derivative.
namespace soapwire::bem {

/// What a row of the boundary element system needs of each side, laid out for the vector unit and padded with zeros.
struct SideTable {
    SideTable(const Polygon& nodes, const std::vector<Vec3>& values);

    Elements elements;
    std::vector<double> tangent_x;
    std::vector<double> tangent_y;
    std::vector<double> inverse_length;
    /// The boundary value at each side's start and its slope along the side, with one array for each coordinate.
    std::array<std::vector<double>, 3> value;
    std::array<std::vector<double>, 3> slope;
};

/// Green's identity for a point at (u, v) from a side's start, along it and inwards, which sees the side's ends at
/// distances a and b under the angle θ:
///
///     2π f = Σ (value + slope u) θ + slope v ln(b/a) - flux ((length - u) ln b + u ln a - length + v θ)
///
/// For the middle of side `own`, writes the factor of each side's flux times length to `row`, which has room for
/// `elements.stride` numbers, and returns the sum of the other terms. Runs on the best vector unit of this processor.
Vec3 assemble_row(const SideTable& sides, std::size_t own, double* row);

/// Computes `assemble_row` without SIMD, as the reference for tests.
Vec3 plain_assemble_row(const SideTable& sides, std::size_t own, double* row);

/// Computes the same terms for a point that is on none of the sides, such as one on another rim.
Vec3 assemble_row_at(const SideTable& sides, const Vec2& point, double* row);

}  // namespace soapwire::bem
