#include "bem/weighted_sums.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/weighted_sums_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace soapwire::bem::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void sums_of_terms(const double* weights, std::size_t count, const double* terms, double* sums) {
    const hn::CappedTag<double, Elements::lanes> tag;
    // All rows at a time, so that no sum waits for the last.
    std::array<hn::Vec<decltype(tag)>, sum_count> rows;
    rows.fill(hn::Zero(tag));
    for (std::size_t j = 0; j < count; j += hn::Lanes(tag)) {
        const auto term = hn::LoadU(tag, terms + j);
#pragma GCC unroll 16
        for (int row = 0; row < sum_count; ++row) {
            rows[row] = hn::MulAdd(hn::LoadU(tag, weights + row * count + j), term, rows[row]);
        }
    }
#pragma GCC unroll 16
    for (int row = 0; row < sum_count; ++row) {
        sums[row] = hn::GetLane(hn::SumOfLanes(tag, rows[row]));
    }
}

std::size_t disc_around(const double* discs, std::size_t count, double x, double y, std::size_t from) {
    const hn::CappedTag<double, Elements::lanes> tag;
    for (std::size_t j = from - from % hn::Lanes(tag); j < count; j += hn::Lanes(tag)) {
        const auto across = hn::LoadU(tag, discs + j) - hn::Set(tag, x);
        const auto along = hn::LoadU(tag, discs + count + j) - hn::Set(tag, y);
        const auto holds = across * across + along * along < hn::LoadU(tag, discs + 2 * count + j);
        const auto found = hn::FindFirstTrue(tag, hn::AndNot(hn::FirstN(tag, from > j ? from - j : 0), holds));
        if (found >= 0) {
            return j + found;
        }
    }
    return count;
}

}  // namespace soapwire::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::bem {

HWY_EXPORT(sums_of_terms);
HWY_EXPORT(disc_around);

Sums weighted_sums(const SumWeights& weights, const double* terms) {
    Sums sums;
    HWY_DYNAMIC_DISPATCH(sums_of_terms)(weights.data(), weights.cols(), terms, sums.data());
    return sums;
}

std::size_t next_disc_around(const Discs& discs, const Vec2& point, std::size_t from) {
    return HWY_DYNAMIC_DISPATCH(disc_around)(discs.data(), discs.cols(), point.x(), point.y(), from);
}

}  // namespace soapwire::bem
#endif
