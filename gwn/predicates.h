#pragma once

#include "geometry/vectors.h"

// Every decision about which side of an edge a vertical line passes is made here, exactly and with one tie-break: the
// line stands at (x + ε, y + ε²). So no line ever meets an edge or a vertex, and all who share an edge agree on it.
namespace soapwire::gwn {

/// Twice the signed area of the triangle (a, b, line) seen from above. The sign is exact, the value is good to 1e-11
/// of itself, and swapping a and b negates it exactly.
double doubled_area(const Vec3& a, const Vec3& b, const Vec2& line);

/// +1 if the line passes left of the edge from a to b and -1 if right, given `area = doubled_area(a, b, line)`.
/// 0 only for a vertical edge.
inline int side(const Vec3& a, const Vec3& b, double area) {
    if (area != 0) {
        return area > 0 ? 1 : -1;
    }
    if (a.y() != b.y()) {
        return a.y() > b.y() ? 1 : -1;
    }
    return static_cast<int>(b.x() > a.x()) - static_cast<int>(b.x() < a.x());
}

/// The sign and height of a vertical line's crossing with a triangle.
struct TriangleCrossing {
    int sign = 0;  ///< The sign of the normal's z, or 0 if the line misses.
    double z = 0;
};

/// Where a vertical line crosses a triangle. Swapping a and b negates the sign and leaves z the same to the last bit.
TriangleCrossing cross_triangle(const Vec3& a, const Vec3& b, const Vec3& c, const Vec2& line);

/// The `sign` of `cross_triangle` alone.
inline int crossing_sign(const Vec3& a, const Vec3& b, const Vec3& c, const Vec2& line) {
    const Vec2 p = a.head<2>() - line;
    const Vec2 q = b.head<2>() - line;
    const Vec2 r = c.head<2>() - line;
    const Eigen::Array3d left(p.x() * q.y(), q.x() * r.y(), r.x() * p.y());
    const Eigen::Array3d right(p.y() * q.x(), q.y() * r.x(), r.y() * p.x());
    const Eigen::Array3d areas = left - right;
    // Rounding cannot change the sign of an area that keeps this share of its products (Shewchuk, 1997).
    if ((areas.abs() - 1e-15 * (left.abs() + right.abs())).minCoeff() > 0) {
        return static_cast<int>(areas.minCoeff() > 0) - static_cast<int>(areas.maxCoeff() < 0);
    }
    return cross_triangle(a, b, c, line).sign;
}

}  // namespace soapwire::gwn
