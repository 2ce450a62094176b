// Gaussian elimination, four unknowns at a time, so that each pass over the matrix does four multiplications for each
// number. A large matrix is first taken in blocks of unknowns, so that it passes through the cache less often.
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
constexpr std::size_t block_width = 32;
/// So many equations fit in the cache, and need no blocks.
constexpr std::size_t cached_rows = 128;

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
template <std::size_t Count, std::size_t MostLanes>
HWY_INLINE void subtract_panel(std::span<double* const> rows, std::size_t first, std::size_t target,
                               std::size_t width) {
    const hn::CappedTag<double, MostLanes> tag;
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

/// Subtracts from each of the rows from `first` to `end` the multiples of those before it, in the columns from `end` to
/// `width`.
template <std::size_t MostLanes>
HWY_INLINE void finish_pivot_rows(std::span<double* const> rows, std::size_t first, std::size_t end,
                                  std::size_t width) {
    const hn::CappedTag<double, MostLanes> tag;
    for (std::size_t i = first + 1; i < end; ++i) {
        for (std::size_t k = first; k < i; ++k) {
            const auto factor = hn::Set(tag, rows[i][k]);
            for (std::size_t j = end; j < width; j += hn::Lanes(tag)) {
                hn::StoreU(hn::NegMulAdd(factor, hn::LoadU(tag, rows[k] + j), hn::LoadU(tag, rows[i] + j)), tag,
                           rows[i] + j);
            }
        }
    }
}

/// Eliminates the unknowns from `begin` to `last_end` in the columns up to `width`, rounded up to whole vectors.
template <std::size_t MostLanes>
HWY_INLINE void eliminate_panels(std::span<double*> rows, std::size_t begin, std::size_t last_end, std::size_t width) {
    for (std::size_t first = begin; first < last_end; first += panel_width) {
        const std::size_t end = std::min(first + panel_width, last_end);
        factor_panel(rows, first, end);
        finish_pivot_rows<MostLanes>(rows, first, end, width);
        std::size_t target = end;
        for (; target + 2 <= rows.size(); target += 2) {
            subtract_panel<2, MostLanes>(rows, first, target, width);
        }
        if (target < rows.size()) {
            subtract_panel<1, MostLanes>(rows, first, target, width);
        }
    }
}

/// Subtracts the multiples of a whole block's rows from `Count` rows below it, beyond the block's columns. `strips`
/// holds the block's rows in strips of `equation_padding` columns.
template <std::size_t Count>
HWY_INLINE void subtract_block(std::span<double* const> targets, std::size_t first, std::span<const double> strips) {
    const hn::CappedTag<double, equation_padding / 2> tag;
    const std::size_t lanes = hn::Lanes(tag);
    for (std::size_t j = 0; j < strips.size() / block_width; j += 2 * lanes) {
        const double* const source = &strips[(j - j % equation_padding) * block_width + j % equation_padding];
        const auto place = [&](std::size_t i) { return targets[i / 2] + first + block_width + j + i % 2 * lanes; };
        std::array<hn::Vec<decltype(tag)>, 2 * Count> sums;
#pragma GCC unroll 12
        for (std::size_t i = 0; i < sums.size(); ++i) {
            sums[i] = hn::LoadU(tag, place(i));
        }
        for (std::size_t k = 0; k < block_width; ++k) {
#pragma GCC unroll 12
            for (std::size_t i = 0; i < sums.size(); ++i) {
                sums[i] = hn::NegMulAdd(hn::Set(tag, targets[i / 2][first + k]),
                                        hn::LoadU(tag, source + k * equation_padding + i % 2 * lanes), sums[i]);
            }
        }
#pragma GCC unroll 12
        for (std::size_t i = 0; i < sums.size(); ++i) {
            hn::StoreU(sums[i], tag, place(i));
        }
    }
}

void eliminate_rows(std::span<double*> rows, std::size_t width) {
    constexpr std::size_t rows_at_once = 6;
    std::vector<double> strips;
    std::size_t first = 0;
    for (; rows.size() - first > cached_rows; first += block_width) {
        const std::size_t end = first + block_width;
        eliminate_panels<panel_width>(rows, first, end, end);
        finish_pivot_rows<equation_padding>(rows, first, end, width);
        strips.clear();
        for (std::size_t j = end; j < width; j += equation_padding) {
            for (const double* const row : rows.subspan(first, block_width)) {
                strips.insert(strips.end(), row + j, row + j + equation_padding);
            }
        }
        std::size_t target = end;
        for (; target + rows_at_once <= rows.size(); target += rows_at_once) {
            subtract_block<rows_at_once>(rows.subspan(target), first, strips);
        }
        for (; target < rows.size(); ++target) {
            subtract_block<1>(rows.subspan(target), first, strips);
        }
    }
    eliminate_panels<equation_padding>(rows, first, rows.size(), width);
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
