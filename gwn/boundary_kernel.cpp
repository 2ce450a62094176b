// The vector form of plain_boundary_term, a lane for each point. A sum of angles is the angle of a product, so each
// edge costs one complex multiplication, and each point one atan2.
#include "gwn/boundary.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gwn/boundary_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/atan2-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;

/// Eight factors, each at least 1e-30 off the boundary itself, stay within the range of a double.
constexpr std::size_t rescale_period = 8;

HWY_INLINE void half_angle(const BoundaryView::Vertex& vertex, Vector z, Vector scale, Vector& s, Vector& t) {
    const Tag tag;
    const Vector distance = hn::Set(tag, vertex.distance);
    const Vector height = (hn::Set(tag, vertex.z) - z) * scale;
    const Vector sum = hn::Sqrt(hn::MulAdd(height, height, distance * distance)) + hn::Abs(height);
    const auto above = height > hn::Zero(tag);
    s = hn::IfThenElse(above, distance, sum);
    t = hn::IfThenElse(above, sum, distance);
}

HWY_INLINE Vector boundary_term_of_lanes(const BoundaryView& view, Vector z) {
    const Tag tag;
    const hn::RebindToSigned<Tag> integers;
    const Vector scale = hn::Set(tag, view.scale);
    Vector real = hn::Set(tag, 1);
    Vector imaginary = hn::Zero(tag);
    Vector turns = hn::Zero(tag);
    std::size_t begin = 0;
    std::size_t factors = 0;
    for (const std::size_t end : view.ends) {
        Vector s_from;
        Vector t_from;
        half_angle(view.vertices[begin], z, scale, s_from, t_from);
        for (std::size_t i = begin + 1; i < end; ++i) {
            const BoundaryView::Vertex& to = view.vertices[i];
            Vector s_to;
            Vector t_to;
            half_angle(to, z, scale, s_to, t_to);
            const Vector sine = hn::Set(tag, to.sine);
            const Vector t = t_from * t_to;
            const Vector x = hn::MulAdd(t, hn::Set(tag, to.cosine), s_from * s_to);
            const Vector y = t * sine;
            const Vector next = hn::MulAdd(real, y, imaginary * x);
            real = hn::NegMulAdd(imaginary, y, real * x);

            // The product passes the negative real axis when it leaves the half plane on the factor's side.
            const Vector passed = hn::AndNot(hn::Xor(imaginary, sine), hn::Xor(next, sine));
            const Vector mask = hn::BitCast(tag, hn::BroadcastSignBit(hn::BitCast(integers, passed)));
            turns += hn::And(mask, hn::Set(tag, std::copysign(1.0, to.sine)));
            imaginary = next;
            s_from = s_to;
            t_from = t_to;

            if (++factors % rescale_period == 0) {
                const Vector size = hn::Abs(real) + hn::Abs(imaginary);
                const Vector shrink = hn::Set(tag, 1) / hn::Max(size, hn::Set(tag, 1e-300));
                real *= shrink;
                imaginary *= shrink;
            }
        }
        begin = end;
    }
    const Vector angle = simd::HWY_NAMESPACE::atan2(tag, imaginary, real);
    return hn::Neg(hn::MulAdd(angle, hn::Set(tag, 0.5 / std::numbers::pi), turns));
}

void boundary_term_of_column(const BoundaryView& view, std::span<const double> z, std::span<double> result) {
    const Tag tag;
    const std::size_t lanes = hn::Lanes(tag);
    std::size_t i = 0;
    for (; i + lanes <= z.size(); i += lanes) {
        hn::StoreU(boundary_term_of_lanes(view, hn::LoadU(tag, &z[i])), tag, &result[i]);
    }
    if (i < z.size()) {
        std::array<double, HWY_MAX_BYTES / sizeof(double)> rest{};
        rest.fill(z.back());
        std::copy(z.begin() + i, z.end(), rest.begin());
        hn::StoreU(boundary_term_of_lanes(view, hn::LoadU(tag, rest.data())), tag, rest.data());
        std::copy_n(rest.begin(), z.size() - i, result.begin() + i);
    }
}

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::gwn {

HWY_EXPORT(boundary_term_of_column);

void boundary_term(const BoundaryView& view, std::span<const double> z, std::span<double> result) {
    HWY_DYNAMIC_DISPATCH(boundary_term_of_column)(view, z, result);
}

}  // namespace soapwire::gwn
#endif
