// Gaussian elimination, four unknowns at a time, so that each pass over the matrix does four multiplications for each
// number.
#include "bem/elimination.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/elimination_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <array>
#include <cmath>
#include <span>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace soapwire::bem::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t panel_width = 4;

/// Eliminates the unknowns from `first` to `end` among their own columns, and leaves the multipliers in their place.
HWY_INLINE void factor_panel(std::span<double*> rows, std::size_t first, std::size_t end) {
    for (std::size_t k = first; k < end; ++k) {
        std::size_t pivot = k;
        double largest = 0;
        for (std::size_t i = k; i < rows.size(); ++i) {
            if (std::abs(rows[i][k]) > largest) {
                largest = std::abs(rows[i][k]);
                pivot = i;
            }
        }
        std::swap(rows[k], rows[pivot]);
        const double inverse = 1 / rows[k][k];
        for (double* const row : rows.subspan(k + 1)) {
            row[k] *= inverse;
            for (std::size_t j = k + 1; j < end; ++j) {
                row[j] -= row[k] * rows[k][j];
            }
        }
    }
}

/// Subtracts the multiples of a whole panel's rows from `Count` rows below it, beyond the panel's columns.
template <std::size_t Count>
HWY_INLINE void subtract_panel(std::span<double* const> rows, std::size_t first, std::size_t target,
                               std::size_t width) {
    const hn::CappedTag<double, equation_padding> tag;
    std::array<const double*, panel_width> sources{};
    std::array<double*, Count> targets{};
    std::array<hn::Vec<decltype(tag)>, Count * panel_width> factors;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < factors.size(); ++i) {
        sources[i % panel_width] = rows[first + i % panel_width];
        targets[i / panel_width] = rows[target + i / panel_width];
        factors[i] = hn::Set(tag, targets[i / panel_width][first + i % panel_width]);
    }
    for (std::size_t j = first + panel_width; j < width; j += hn::Lanes(tag)) {
        std::array<hn::Vec<decltype(tag)>, Count> sums;
#pragma GCC unroll 2
        for (std::size_t i = 0; i < Count; ++i) {
            sums[i] = hn::LoadU(tag, targets[i] + j);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < panel_width; ++k) {
                sums[i] = hn::NegMulAdd(factors[i * panel_width + k], hn::LoadU(tag, sources[k] + j), sums[i]);
            }
        }
#pragma GCC unroll 2
        for (std::size_t i = 0; i < Count; ++i) {
            hn::StoreU(sums[i], tag, targets[i] + j);
        }
    }
}

void eliminate_rows(std::span<double*> rows, std::size_t width) {
    const hn::CappedTag<double, equation_padding> tag;
    for (std::size_t first = 0; first < rows.size(); first += panel_width) {
        const std::size_t end = std::min(first + panel_width, rows.size());
        factor_panel(rows, first, end);
        for (std::size_t i = first + 1; i < end; ++i) {
            for (std::size_t k = first; k < i; ++k) {
                const auto factor = hn::Set(tag, rows[i][k]);
                for (std::size_t j = end; j < width; j += hn::Lanes(tag)) {
                    hn::StoreU(hn::NegMulAdd(factor, hn::LoadU(tag, rows[k] + j), hn::LoadU(tag, rows[i] + j)), tag,
                               rows[i] + j);
                }
            }
        }
        std::size_t target = end;
        for (; target + 2 <= rows.size(); target += 2) {
            subtract_panel<2>(rows, first, target, width);
        }
        if (target < rows.size()) {
            subtract_panel<1>(rows, first, target, width);
        }
    }
}

}  // namespace soapwire::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::bem {

HWY_EXPORT(eliminate_rows);

Eigen::MatrixX3d solve_equations(Eigen::MatrixXd& equations) {
    const Eigen::Index count = equations.cols();
    std::vector<double*> rows(count);
    for (Eigen::Index i = 0; i < count; ++i) {
        rows[i] = equations.col(i).data();
    }
    HWY_DYNAMIC_DISPATCH(eliminate_rows)(rows, count + 3);
    Eigen::MatrixX3d solution(count, 3);
    for (Eigen::Index i = count - 1; i >= 0; --i) {
        const Eigen::Map<const Eigen::VectorXd> later(rows[i] + i + 1, count - i - 1);
        for (int side = 0; side < 3; ++side) {
            solution(i, side) = (rows[i][count + side] - later.dot(solution.col(side).tail(later.size()))) / rows[i][i];
        }
    }
    return solution;
}

}  // namespace soapwire::bem
#endif
