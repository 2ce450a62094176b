// Moves scattered points into the lanes of the vector unit. Included once for each vector instruction set.
#if defined(SOAPWIRE_GWN_POINT_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SOAPWIRE_GWN_POINT_LANES_INL_H
#undef SOAPWIRE_GWN_POINT_LANES_INL_H
#else
#define SOAPWIRE_GWN_POINT_LANES_INL_H
#endif

#include <algorithm>
#include <array>
#include <span>

#include "geometry/vectors.h"
#include "gwn/turning-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {

/// One vector's worth of a list of points, from `first` on. The last point fills any lanes that are left over.
class PointLanes {
public:
    HWY_INLINE PointLanes(std::span<const Vec3> points, std::size_t first)
        : first_(first), count_(std::min(hn::Lanes(Tag()), points.size() - first)) {
        for (std::size_t lane = 0; lane < hn::Lanes(Tag()); ++lane) {
            const Vec3& point = points[first + std::min(lane, count_ - 1)];
            places_[0][lane] = point.x();
            places_[1][lane] = point.y();
            places_[2][lane] = point.z();
        }
    }

    /// The vectors from the points to `target`, by axis.
    HWY_INLINE std::array<Vector, 3> offset_to(const Vec3& target) const {
        const Tag tag;
        return {hn::Set(tag, target.x()) - hn::LoadU(tag, places_[0].data()),
                hn::Set(tag, target.y()) - hn::LoadU(tag, places_[1].data()),
                hn::Set(tag, target.z()) - hn::LoadU(tag, places_[2].data())};
    }

    /// Writes a value for each point to its place in the list of results.
    HWY_INLINE void store(Vector values, std::span<double> results) const {
        Lanes own;
        hn::StoreU(values, Tag(), own.data());
        for (std::size_t lane = 0; lane < count_; ++lane) {
            results[first_ + lane] = own[lane];
        }
    }

private:
    using Lanes = std::array<double, HWY_MAX_BYTES / sizeof(double)>;

    std::array<Lanes, 3> places_;
    std::size_t first_;
    std::size_t count_;
};

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
