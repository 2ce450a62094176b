// The vector form of BiharmonicSystem::rows_at times the boundary data, a lane for each side.
#include "bem/biharmonic.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/biharmonic_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace soapwire::bem::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void sums_of_sides(const Elements& elements, const double* table, double x, double y, const double* terms,
                   double* sums) {
    using Row = BiharmonicMap::Row;
    const hn::CappedTag<double, Elements::lanes> tag;
    const auto one = hn::Set(tag, 1);
    const auto third = hn::Set(tag, 1.0 / 3);
    std::array<hn::Vec<decltype(tag)>, 10> totals;
    totals.fill(hn::Zero(tag));
    for (std::size_t j = 0; j < elements.stride; j += hn::Lanes(tag)) {
        const double* const column = table + j;
        const auto along_x = hn::LoadU(tag, column + Row::tangent_x * elements.stride);
        const auto along_y = hn::LoadU(tag, column + Row::tangent_y * elements.stride);
        const auto length = hn::LoadU(tag, column + Row::side_length * elements.stride);
        const auto to_x = hn::LoadU(tag, &elements.x[j]) - hn::Set(tag, x);
        const auto to_y = hn::LoadU(tag, &elements.y[j]) - hn::Set(tag, y);
        const auto a = hn::MulAdd(along_x, to_x, along_y * to_y);
        const auto b = a + length;
        const auto h = hn::NegMulAdd(along_x, to_y, along_y * to_x);
        const auto angle = hn::LoadU(tag, terms + j);
        const auto log_a = hn::LoadU(tag, terms + elements.stride + j) - one;
        const auto log_b = hn::LoadU(tag, terms + elements.stride + j + 1) - one;
        const auto rise = log_b - log_a;
        const auto h_angle = h * angle;
        const auto h_rise = h * rise;
        const auto h2 = h * h;
        const auto a2 = a * a;
        const auto b2 = b * b;
        const auto ends = hn::NegMulAdd(a, log_a, b * log_b);
        const auto single = ends + h_angle;
        const auto twice = single + single - length;
        const auto cubes = hn::NegMulAdd(a * a2, log_a - third, b * b2 * (log_b - third));
        const auto plate = hn::MulAdd(third, hn::MulAdd(h2 + h2, h_angle - length, cubes), h2 * ends);
        const auto plate_along = hn::NegMulAdd(a2 + h2, log_a, (b2 + h2) * log_b);
        const auto of_slope = hn::NegMulAdd(a, angle, h_rise);
        const auto h_twice = h * twice;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; ++axis) {
            const double* const own = column + axis * elements.stride;
            const auto slope = hn::LoadU(tag, own + Row::slope * elements.stride);
            const auto flux = hn::LoadU(tag, own + Row::flux * elements.stride);
            const auto laplacian = hn::LoadU(tag, own + Row::laplacian * elements.stride);
            const auto shear = hn::LoadU(tag, own + Row::laplacian_flux * elements.stride);
            auto position = hn::MulAdd(hn::LoadU(tag, own + Row::value * elements.stride), angle, totals[axis]);
            position = hn::NegMulAdd(flux, single, hn::MulAdd(slope, of_slope, position));
            totals[axis] = hn::NegMulAdd(shear, plate, hn::MulAdd(laplacian, h_twice, position));
            auto along = hn::MulAdd(slope, angle, flux * rise);
            along = hn::MulAdd(shear, plate_along, hn::NegMulAdd(laplacian, h_rise + h_rise, along));
            auto across = hn::NegMulAdd(flux, angle, slope * rise);
            across = hn::NegMulAdd(shear, h_twice, hn::MulAdd(laplacian, twice + h_angle + h_angle, across));
            totals[3 + axis] = hn::NegMulAdd(across, along_y, hn::MulAdd(along, along_x, totals[3 + axis]));
            totals[6 + axis] = hn::MulAdd(across, along_x, hn::MulAdd(along, along_y, totals[6 + axis]));
        }
        totals[9] = totals[9] + angle;
    }
    for (std::size_t i = 0; i < totals.size(); ++i) {
        sums[i] = hn::GetLane(hn::SumOfLanes(tag, totals[i]));
    }
}

}  // namespace soapwire::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::bem {

HWY_EXPORT(sums_of_sides);

void biharmonic_sums(const Elements& elements, const double* table, const Vec2& point, const double* terms,
                     double* sums) {
    HWY_DYNAMIC_DISPATCH(sums_of_sides)(elements, table, point.x(), point.y(), terms, sums);
}

}  // namespace soapwire::bem
#endif
