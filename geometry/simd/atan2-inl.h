// The vector function that Highway 1.0 lacks. Included once for each vector target, hence the toggling guard.
#if defined(SOAPWIRE_SIMD_ATAN2_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SOAPWIRE_SIMD_ATAN2_INL_H
#undef SOAPWIRE_SIMD_ATAN2_INL_H
#else
#define SOAPWIRE_SIMD_ATAN2_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <limits>
#include <numbers>

HWY_BEFORE_NAMESPACE();
namespace soapwire::simd::HWY_NAMESPACE {

/// The angle of (x, y) in [-π, π], with the sign bit of y. Zero at the origin.
template <class Tag, class Vector>
HWY_INLINE Vector atan2(Tag tag, Vector y, Vector x) {
    namespace hn = hwy::HWY_NAMESPACE;
    const Vector across = hn::Abs(y);
    const Vector along = hn::Abs(x);
    const Vector larger = hn::Max(hn::Max(across, along), hn::Set(tag, std::numeric_limits<double>::min()));
    Vector angle = hn::Atan(tag, hn::Min(across, along) / larger);
    angle = hn::IfThenElse(across > along, hn::Set(tag, std::numbers::pi / 2) - angle, angle);
    angle = hn::IfThenElse(x < hn::Zero(tag), hn::Set(tag, std::numbers::pi) - angle, angle);
    return hn::CopySign(angle, y);
}

}  // namespace soapwire::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
