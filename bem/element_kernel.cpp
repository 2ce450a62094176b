// The vector form of plain_element_terms, a lane for each side.
#include "bem/elements.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/element_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "geometry/simd/atan2-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::bem::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void terms_of_elements(const Elements& elements, double point_x, double point_y, double* terms) {
    const hn::CappedTag<double, Elements::lanes> tag;
    const auto x = hn::Set(tag, point_x);
    const auto y = hn::Set(tag, point_y);
    // Each result ends a long chain of operations. Narrow units work on several vectors before they store any.
    constexpr std::size_t vectors = Elements::lanes / hn::MaxLanes(tag);
    for (std::size_t first = 0; first < elements.stride; first += Elements::lanes) {
        std::array<hn::Vec<decltype(tag)>, vectors> logs;
        std::array<hn::Vec<decltype(tag)>, vectors> angles;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < vectors; ++i) {
            const std::size_t j = first + i * hn::Lanes(tag);
            const auto a_x = hn::LoadU(tag, &elements.x[j]) - x;
            const auto a_y = hn::LoadU(tag, &elements.y[j]) - y;
            const auto b_x = hn::LoadU(tag, &elements.x[j + 1]) - x;
            const auto b_y = hn::LoadU(tag, &elements.y[j + 1]) - y;
            const auto squared = a_x * a_x + a_y * a_y + hn::Set(tag, Elements::tiny);
            logs[i] = hn::Log(tag, squared) * hn::Set(tag, 0.5);
            angles[i] = simd::HWY_NAMESPACE::atan2(tag, a_x * b_y - a_y * b_x, a_x * b_x + a_y * b_y);
        }
#pragma GCC unroll 8
        for (std::size_t i = 0; i < vectors; ++i) {
            hn::StoreU(logs[i], tag, terms + first + i * hn::Lanes(tag));
            hn::StoreU(angles[i], tag, terms + elements.stride + first + i * hn::Lanes(tag));
        }
    }
}

}  // namespace soapwire::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::bem {

HWY_EXPORT(terms_of_elements);

void element_terms(const Elements& elements, const Vec2& point, double* terms) {
    HWY_DYNAMIC_DISPATCH(terms_of_elements)(elements, point.x(), point.y(), terms);
}

}  // namespace soapwire::bem
#endif
