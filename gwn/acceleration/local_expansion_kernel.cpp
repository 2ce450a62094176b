// The vector form of LocalExpansion::at, a lane for each point.
#include "gwn/acceleration/local_expansion.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gwn/acceleration/local_expansion_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "gwn/point_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {

void expansion_terms_of_points(const LocalExpansion& expansion, std::span<const Vec3> points,
                               std::span<double> result) {
    const Tag tag;
    const Vector shrink = hn::Set(tag, -1 / expansion.radius);
    for (std::size_t first = 0; first < points.size(); first += hn::Lanes(tag)) {
        const PointLanes lanes(points, first);
        const std::array<Vector, 3> offset = lanes.offset_to(expansion.centre);
        const Vector x = offset[0] * shrink;
        const Vector y = offset[1] * shrink;
        const Vector z = offset[2] * shrink;
        const Vector squared = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
        Vector power_real = hn::Set(tag, 1);
        Vector power_imaginary = hn::Zero(tag);
        Vector sum = hn::Zero(tag);
        const LocalExpansion::Term* term = expansion.terms.data();
        for (int m = 0; m <= expansion.order; ++m) {
            Vector before = hn::Zero(tag);
            Vector value = hn::Set(tag, 1);
            Vector real = hn::Zero(tag);
            Vector imaginary = hn::Zero(tag);
            for (int degree = m; degree <= expansion.order; ++degree, ++term) {
                real = hn::MulAdd(value, hn::Set(tag, term->real), real);
                imaginary = hn::MulAdd(value, hn::Set(tag, term->imaginary), imaginary);
                const Vector next = hn::MulSub(z, value, hn::Set(tag, term->recurrence) * squared * before);
                before = value;
                value = next;
            }
            sum = hn::MulAdd(real, power_real, hn::MulAdd(imaginary, power_imaginary, sum));
            const Vector next = hn::MulSub(power_real, x, power_imaginary * y);
            power_imaginary = hn::MulAdd(power_real, y, power_imaginary * x);
            power_real = next;
        }
        lanes.store(sum, result);
    }
}

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::gwn {

HWY_EXPORT(expansion_terms_of_points);

void expansion_terms(const LocalExpansion& expansion, std::span<const Vec3> points, std::span<double> result) {
    HWY_DYNAMIC_DISPATCH(expansion_terms_of_points)(expansion, points, result);
}

}  // namespace soapwire::gwn
#endif
