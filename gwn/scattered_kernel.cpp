// The boundary term for a vector of points that share no line.
#include "gwn/paths.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gwn/scattered_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "gwn/point_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {

/// A line that passes an edge within this angle is left to the exact predicates.
constexpr double least_clear_angle = 1e-9;

/// So many edges are multiplied together. With the least factor, their product stays far within a double's range.
constexpr std::size_t stride_edges = 32;
/// The least factor that a narrow stride accepts, in squares of the model's size. It keeps a stride so far from the
/// line that cancellation costs about 1e-11 at most.
constexpr double least_stride_factor = 1e-5;

/// A positive multiple of (s, a_x, a_y) for one vertex: above the point, the one that does not cancel.
struct Spinor {
    Vector s;
    Vector x;
    Vector y;
};

HWY_INLINE Spinor spinor_of(const Vec3& vertex, const PointLanes& points) {
    const Tag tag;
    const auto [x, y, z] = points.offset_to(vertex);
    const Vector aside = hn::MulAdd(x, x, y * y);
    const Vector sum = hn::Sqrt(hn::MulAdd(z, z, aside)) + hn::Abs(z);
    const auto above = z > hn::Zero(tag);
    const Vector factor = hn::IfThenElse(above, sum, hn::Set(tag, 1));
    return {hn::IfThenElse(above, aside, sum), x * factor, y * factor};
}

/// (s, a_x, a_y) itself, in half the operations. It cancels near the line, which costs an edge's angle the rounding
/// error times the ratio of its ends' distances from the line.
HWY_INLINE Spinor quick_spinor_of(const Vec3& vertex, const PointLanes& points) {
    const auto [x, y, z] = points.offset_to(vertex);
    return {hn::Sqrt(hn::MulAdd(z, z, hn::MulAdd(x, x, y * y))) - z, x, y};
}

/// Adds the angles of the edges along `stride` at once, unless one of them, or a partial sum, passes a
/// right angle in some lane. So no turns need counting.
HWY_INLINE bool add_narrow_stride(std::span<const PathPoint> stride, const PointLanes& points, Turning& turning) {
    const Tag tag;
    Spinor from = quick_spinor_of(stride.front().place, points);
    Vector least = hn::Set(tag, 1);
    Vector signs = hn::Zero(tag);
    Vector real = hn::Set(tag, 1);
    Vector imaginary = hn::Zero(tag);
#pragma GCC unroll 4
    for (const auto& [vertex, draws] : stride.subspan(1)) {
        const Spinor to = quick_spinor_of(vertex, points);
        if (!draws) {
            from = to;
            continue;
        }
        const Vector x = hn::MulAdd(from.s, to.s, hn::MulAdd(from.x, to.x, from.y * to.y));
        const Vector y = hn::MulSub(from.x, to.y, from.y * to.x);
        const Vector next = hn::MulAdd(real, y, imaginary * x);
        real = hn::MulSub(real, x, imaginary * y);
        imaginary = next;
        least = hn::Min(least, x);
        signs = hn::Or(signs, real);
        from = to;
    }
    const bool is_narrow =
        hn::AllTrue(tag, hn::CopySign(hn::Max(least, hn::Zero(tag)), signs) > hn::Set(tag, least_stride_factor));
    if (is_narrow) {
        turning.add(real, imaginary, hn::CopySignToAbs(hn::Set(tag, 1), imaginary));
    }
    return is_narrow;
}

/// Adds the angles of any stride, edge by edge. Lowers `clearance` to zero or less in the lanes whose lines graze an
/// edge.
HWY_INLINE void add_wide_stride(std::span<const PathPoint> stride, const PointLanes& points, Turning& turning,
                                Vector& clearance) {
    const Tag tag;
    Spinor a = spinor_of(stride.front().place, points);
    for (const auto& [vertex, draws] : stride.subspan(1)) {
        const Spinor b = spinor_of(vertex, points);
        if (!draws) {
            a = b;
            continue;
        }
        const Vector along = hn::MulAdd(a.x, b.x, a.y * b.y);
        const Vector across = hn::MulSub(a.x, b.y, a.y * b.x);
        clearance = hn::Min(clearance, hn::MulAdd(along, hn::Set(tag, least_clear_angle), hn::Abs(across)));
        turning.add(hn::MulAdd(a.s, b.s, along), across, hn::CopySignToAbs(hn::Set(tag, 1), across));
        a = b;
    }
}

void scattered_terms_of_points(std::span<const PathPoint> paths, std::span<const Vec3> points,
                               std::span<double> result) {
    const Tag tag;
    // How often in a row each stride was not narrow. Points that lie together find the same strides wide, so after two
    // misses the narrow way is tried only every fourth time.
    std::array<unsigned, 256> misses{};
    for (std::size_t first = 0; first < points.size(); first += hn::Lanes(tag)) {
        const PointLanes lanes(points, first);
        Turning turning;
        Vector clearance = hn::Set(tag, 1);
        for (std::size_t start = 0; start + 1 < paths.size(); start += stride_edges) {
            const auto stride = paths.subspan(start, std::min(paths.size() - start, stride_edges + 1));
            unsigned& missed = misses[start / stride_edges % misses.size()];
            missed = (missed < 2 || missed % 4 == 0) && add_narrow_stride(stride, lanes, turning) ? 0 : missed + 1;
            if (missed > 0) {
                add_wide_stride(stride, lanes, turning, clearance);
            }
            turning.rescale();
        }
        const auto is_sure = hn::And(clearance > hn::Set(tag, 1e-30), hn::And(turning.size() > hn::Set(tag, 1e-250),
                                                                              turning.size() < hn::Set(tag, 1e250)));
        lanes.store(hn::IfThenElse(is_sure, hn::Neg(turning.turns()), hn::Set(tag, NAN)), result);
    }
}

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::gwn {

HWY_EXPORT(scattered_terms_of_points);

void clear_path_terms(std::span<const PathPoint> paths, std::span<const Vec3> points, std::span<double> result) {
    HWY_DYNAMIC_DISPATCH(scattered_terms_of_points)(paths, points, result);
}

}  // namespace soapwire::gwn
#endif
