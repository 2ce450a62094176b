// Included once for each vector instruction set.
#if defined(SOAPWIRE_GWN_TURNING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SOAPWIRE_GWN_TURNING_INL_H
#undef SOAPWIRE_GWN_TURNING_INL_H
#else
#define SOAPWIRE_GWN_TURNING_INL_H
#endif

#include "geometry/simd/atan2-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;

/// A sum of angles in each lane, kept as a product of complex numbers and a count of its whole turns.
class Turning {
public:
    HWY_INLINE Turning() : real_(hn::Set(Tag(), 1)), imaginary_(hn::Zero(Tag())), turns_(hn::Zero(Tag())) {}

    /// Adds the angle of (x, y). `side` is 1 or -1, as the sign of y is, also where that is zero.
    HWY_INLINE void add(Vector x, Vector y, Vector side) {
        const Tag tag;
        const Vector next = hn::MulAdd(real_, y, imaginary_ * x);
        real_ = hn::NegMulAdd(imaginary_, y, real_ * x);
        // The product passes the negative real axis when it leaves the half plane on the factor's side.
        const Vector passed = hn::AndNot(hn::Xor(imaginary_, side), hn::Xor(next, side));
        turns_ += hn::And(hn::BitCast(tag, hn::BroadcastSignBit(hn::BitCast(hn::RebindToSigned<Tag>(), passed))), side);
        imaginary_ = next;
        if (++factors_ == rescale_period) {
            rescale();
        }
    }

    /// Divides the product by a power of two near the product's size: 2^-e has the bits of 2^1023 less those of 2^e.
    HWY_INLINE void rescale() {
        const hn::RebindToSigned<Tag> integers;
        const auto exponent = hn::And(hn::BitCast(integers, size()), hn::Set(integers, std::int64_t{2047} << 52));
        const Vector shrink = hn::BitCast(Tag(), hn::Set(integers, std::int64_t{2046} << 52) - exponent);
        real_ *= shrink;
        imaginary_ *= shrink;
        factors_ = 0;
    }

    HWY_INLINE Vector size() const { return hn::Abs(real_) + hn::Abs(imaginary_); }

    /// The sum, in turns.
    HWY_INLINE Vector turns() const {
        const Vector angle = simd::HWY_NAMESPACE::atan2(Tag(), imaginary_, real_);
        return hn::MulAdd(angle, hn::Set(Tag(), 0.5 / std::numbers::pi), turns_);
    }

private:
    /// Eight factors, each at least 1e-30 off the boundary itself, stay within the range of a double.
    static constexpr unsigned rescale_period = 8;

    Vector real_;
    Vector imaginary_;
    Vector turns_;
    unsigned factors_ = 0;
};

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
