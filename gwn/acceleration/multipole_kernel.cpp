// The vector form of Multipole::at, a lane for each point.
#include "gwn/acceleration/multipole.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gwn/acceleration/multipole_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "gwn/point_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {

void multipole_terms_of_points(std::span<const Multipole* const> multipoles, std::span<const Vec3> points,
                               std::span<double> result) {
    const Tag tag;
    for (std::size_t first = 0; first < points.size(); first += hn::Lanes(tag)) {
        const PointLanes lanes(points, first);
        Vector sum = hn::Zero(tag);
        for (const Multipole* const own : multipoles) {
            const auto [x, y, z] = lanes.offset_to(own->centre);
            const Vector squared = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
            const Vector linear =
                hn::MulAdd(x, hn::Set(tag, own->dipole.x()),
                           hn::MulAdd(y, hn::Set(tag, own->dipole.y()), z * hn::Set(tag, own->dipole.z())));
            Vector form = x * hn::MulAdd(x, hn::Set(tag, own->squares.x()), y * hn::Set(tag, own->products.x()));
            form =
                hn::MulAdd(y, hn::MulAdd(y, hn::Set(tag, own->squares.y()), z * hn::Set(tag, own->products.y())), form);
            form =
                hn::MulAdd(z, hn::MulAdd(z, hn::Set(tag, own->squares.z()), x * hn::Set(tag, own->products.z())), form);
            sum += hn::MulAdd(linear, squared, form) / (squared * squared * hn::Sqrt(squared));
        }
        lanes.store(sum, result);
    }
}

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::gwn {

HWY_EXPORT(multipole_terms_of_points);

void multipole_terms(std::span<const Multipole* const> multipoles, std::span<const Vec3> points,
                     std::span<double> result) {
    HWY_DYNAMIC_DISPATCH(multipole_terms_of_points)(multipoles, points, result);
}

}  // namespace soapwire::gwn
#endif
