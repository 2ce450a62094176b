#pragma once

#include <cstdint>

#include "bem/elements.h"

// What evaluating a patch does for each of its elements, beside their terms. Both run on the best vector unit of this
// processor.
namespace soapwire::bem {

inline constexpr int sum_count = 10;
using Sums = Eigen::Matrix<double, sum_count, 1>;
/// A column of weights for each term. There are whole vectors of them.
using SumWeights = Eigen::Matrix<double, sum_count, Eigen::Dynamic, Eigen::RowMajor>;

/// `weights * terms`.
Sums weighted_sums(const SumWeights& weights, const double* terms);

/// A column for each disc: its centre and its squared radius. There are whole vectors of them.
using Discs = Eigen::Matrix<double, 3, Eigen::Dynamic, Eigen::RowMajor>;

/// The first disc from `from` on that has the point inside it, or the number of discs.
std::size_t next_disc_around(const Discs& discs, const Vec2& point, std::size_t from);

}  // namespace soapwire::bem
