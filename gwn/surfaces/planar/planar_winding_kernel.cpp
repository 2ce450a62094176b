// The angles of a chain's two ends as the angle of one quotient, for a vector of points along a row.
#include "gwn/surfaces/planar/planar_winding.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gwn/surfaces/planar/planar_winding_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "geometry/simd/atan2-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void add_end_angles_of_row(const Vec2& start, const Vec2& finish, std::span<const double> x, double y,
                           std::span<double> values) {
    const auto height = [&](const Vec2& end) { return y != end.y() ? y - end.y() : 1e-150; };
    const double over_start = height(start);
    const double over_finish = height(finish);
    // With the row between the ends, the difference lies around half a turn, so the quotient is turned by that.
    const bool is_between = (over_start > 0) != (over_finish > 0);
    const double flip = is_between ? -1 : 1;
    const double offset = is_between ? std::copysign(0.5, over_finish) : 0;
    const hn::ScalableTag<double> tag;
    const auto add = [&](const double* places, double* sums) HWY_ATTR {
        const auto from_start = hn::LoadU(tag, places) - hn::Set(tag, start.x());
        const auto from_finish = (hn::LoadU(tag, places) - hn::Set(tag, finish.x())) * hn::Set(tag, flip);
        const auto real = hn::MulAdd(from_finish, from_start, hn::Set(tag, flip * over_finish * over_start));
        const auto imaginary =
            hn::MulSub(from_start, hn::Set(tag, flip * over_finish), from_finish * hn::Set(tag, over_start));
        const auto turns = hn::MulAdd(simd::HWY_NAMESPACE::atan2(tag, imaginary, real),
                                      hn::Set(tag, 0.5 / std::numbers::pi), hn::Set(tag, offset));
        hn::StoreU(hn::LoadU(tag, sums) + turns, tag, sums);
    };
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= x.size(); i += hn::Lanes(tag)) {
        add(&x[i], &values[i]);
    }
    if (i < x.size()) {
        std::array<double, HWY_MAX_BYTES / sizeof(double)> places{};
        std::array<double, HWY_MAX_BYTES / sizeof(double)> sums{};
        std::copy(x.begin() + i, x.end(), places.begin());
        std::copy(values.begin() + i, values.end(), sums.begin());
        add(places.data(), sums.data());
        std::copy_n(sums.begin(), x.size() - i, values.begin() + i);
    }
}

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::gwn {

HWY_EXPORT(add_end_angles_of_row);

void add_end_angles(const Vec2& start, const Vec2& finish, std::span<const double> x, double y,
                    std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(add_end_angles_of_row)(start, finish, x, y, values);
}

}  // namespace soapwire::gwn
#endif
