#pragma once

#include <cstdint>

#include "bem/elements.h"

// SIMD kernels for the work that evaluating a patch does per boundary element, apart from `element_terms`.
namespace soapwire::bem {

inline constexpr int sum_count = 10;
using Sums = Eigen::Matrix<double, sum_count, 1>;
/// A column of weights for each term. The columns are padded to whole SIMD vectors.
using SumWeights = Eigen::Matrix<double, sum_count, Eigen::Dynamic, Eigen::RowMajor>;

/// Returns `weights * terms`.
Sums weighted_sums(const SumWeights& weights, const double* terms);

/// A column for each disc: its centre and its squared radius. The columns are padded to whole SIMD vectors.
using Discs = Eigen::Matrix<double, 3, Eigen::Dynamic, Eigen::RowMajor>;

/// The first disc from `from` on that has the point inside it, or the number of discs.
std::size_t next_disc_around(const Discs& discs, const Vec2& point, std::size_t from);

}  // namespace soapwire::bem
