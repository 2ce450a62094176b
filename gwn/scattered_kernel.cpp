// The boundary term for a vector of points that share no line.
#include "gwn/boundary.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gwn/scattered_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "gwn/turning-inl.h"

HWY_BEFORE_NAMESPACE();
namespace soapwire::gwn::HWY_NAMESPACE {

/// A line that passes an edge within this angle is left to the exact predicates.
constexpr double least_clear_angle = 1e-9;

/// So many edges are multiplied together. With the least factor, their product stays far within a double's range.
constexpr std::size_t stride_edges = 32;
/// The least factor that a narrow stride accepts, in squares of the model's size. It keeps a stride so far from the
/// line that cancellation costs about 1e-11 at most.
constexpr double least_stride_factor = 1e-5;

using Lanes = std::array<double, HWY_MAX_BYTES / sizeof(double)>;

HWY_INLINE std::array<Vector, 3> offset_to(const Vec3& vertex, const std::array<Lanes, 3>& points) {
    const Tag tag;
    return {hn::Set(tag, vertex.x()) - hn::LoadU(tag, points[0].data()),
            hn::Set(tag, vertex.y()) - hn::LoadU(tag, points[1].data()),
            hn::Set(tag, vertex.z()) - hn::LoadU(tag, points[2].data())};
}

/// A positive multiple of (s, a_x, a_y) for one vertex: above the point, the one that does not cancel.
struct Spinor {
    Vector s;
    Vector x;
    Vector y;
};

HWY_INLINE Spinor spinor_of(const Vec3& vertex, const std::array<Lanes, 3>& points) {
    const Tag tag;
    const auto [x, y, z] = offset_to(vertex, points);
    const Vector aside = hn::MulAdd(x, x, y * y);
    const Vector sum = hn::Sqrt(hn::MulAdd(z, z, aside)) + hn::Abs(z);
    const auto above = z > hn::Zero(tag);
    const Vector factor = hn::IfThenElse(above, sum, hn::Set(tag, 1));
    return {hn::IfThenElse(above, aside, sum), x * factor, y * factor};
}

/// (s, a_x, a_y) itself, in half the operations. It cancels near the line, which costs an edge's angle the rounding
/// error times the ratio of its ends' distances from the line.
HWY_INLINE Spinor quick_spinor_of(const Vec3& vertex, const std::array<Lanes, 3>& points) {
    const auto [x, y, z] = offset_to(vertex, points);
    return {hn::Sqrt(hn::MulAdd(z, z, hn::MulAdd(x, x, y * y))) - z, x, y};
}

/// Adds the angles of the edges from `start` through `stride` at once, unless one of them, or a partial sum, passes a
/// right angle in some lane. So no turns need counting.
HWY_INLINE bool add_narrow_stride(const Vec3& start, std::span<const Vec3> stride, const std::array<Lanes, 3>& points,
                                  Turning& turning) {
    const Tag tag;
    Spinor from = quick_spinor_of(start, points);
    Vector least = hn::Set(tag, 1);
    Vector signs = hn::Zero(tag);
    Vector real = hn::Set(tag, 1);
    Vector imaginary = hn::Zero(tag);
#pragma GCC unroll 4
    for (const Vec3& vertex : stride) {
        const Spinor to = quick_spinor_of(vertex, points);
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
HWY_INLINE void add_wide_stride(const Vec3& start, std::span<const Vec3> stride, const std::array<Lanes, 3>& points,
                                Turning& turning, Vector& clearance) {
    const Tag tag;
    Spinor a = spinor_of(start, points);
    for (const Vec3& vertex : stride) {
        const Spinor b = spinor_of(vertex, points);
        const Vector along = hn::MulAdd(a.x, b.x, a.y * b.y);
        const Vector across = hn::MulSub(a.x, b.y, a.y * b.x);
        clearance = hn::Min(clearance, hn::MulAdd(along, hn::Set(tag, least_clear_angle), hn::Abs(across)));
        turning.add(hn::MulAdd(a.s, b.s, along), across, hn::CopySignToAbs(hn::Set(tag, 1), across));
        a = b;
    }
}

HWY_INLINE void add_polygon(std::span<const Vec3> polygon, const std::array<Lanes, 3>& points, Turning& turning,
                            Vector& clearance) {
    for (const Vec3* start = &polygon.back(); !polygon.empty();) {
        const std::span<const Vec3> stride = polygon.first(std::min(polygon.size(), stride_edges));
        if (!add_narrow_stride(*start, stride, points, turning)) {
            add_wide_stride(*start, stride, points, turning, clearance);
        }
        turning.rescale();
        start = &stride.back();
        polygon = polygon.subspan(stride.size());
    }
}

void scattered_terms_of_points(const Boundary& boundary, double size, std::span<const Vec3> points,
                               std::span<double> result) {
    const Tag tag;
    const double scale = std::ldexp(1.0, -std::ilogb(size));
    // Scaled once, so that the loop can take each coordinate from memory as it is.
    std::vector<Vec3> vertices;
    vertices.reserve(edge_count(boundary));
    for (const std::vector<Vec3>& polygon : boundary) {
        std::ranges::transform(polygon, std::back_inserter(vertices),
                               [&](const Vec3& vertex) { return Vec3(scale * vertex); });
    }
    for (std::size_t first = 0; first < points.size(); first += hn::Lanes(tag)) {
        const std::size_t count = std::min(hn::Lanes(tag), points.size() - first);
        std::array<Lanes, 3> places;
        for (std::size_t i = 0; i < 3 * hn::Lanes(tag); ++i) {
            places[i % 3][i / 3] = points[first + std::min(i / 3, count - 1)][static_cast<int>(i % 3)] * scale;
        }
        Turning turning;
        Vector clearance = hn::Set(tag, 1);
        const Vec3* next = vertices.data();
        for (const std::vector<Vec3>& polygon : boundary) {
            add_polygon({next, polygon.size()}, places, turning, clearance);
            next += polygon.size();
        }
        const auto is_sure = hn::And(clearance > hn::Set(tag, 1e-30), hn::And(turning.size() > hn::Set(tag, 1e-250),
                                                                              turning.size() < hn::Set(tag, 1e250)));
        hn::StoreU(hn::IfThenElse(is_sure, hn::Neg(turning.turns()), hn::Set(tag, NAN)), tag, places[0].data());
        std::copy_n(places[0].begin(), count, result.begin() + static_cast<std::ptrdiff_t>(first));
    }
}

}  // namespace soapwire::gwn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace soapwire::gwn {

HWY_EXPORT(scattered_terms_of_points);

void boundary_terms(const Boundary& boundary, double size, std::span<const Vec3> points, std::span<double> result) {
    HWY_DYNAMIC_DISPATCH(scattered_terms_of_points)(boundary, size, points, result);
    BoundaryView view;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (std::isnan(result[i])) {
            view.look(boundary, size, points[i].head<2>());
            boundary_term(view, {&points[i].z(), 1}, result.subspan(i, 1));
        }
    }
}

}  // namespace soapwire::gwn
#endif
