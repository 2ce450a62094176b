#pragma once

#include "gwn/geometry.h"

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

struct TriangleCrossing {
    int sign = 0;  ///< Of the normal's z; 0 if the line misses.
    double z = 0;
};

/// Where a vertical line crosses a triangle. Swapping a and b negates the sign and leaves z the same to the last bit.
TriangleCrossing cross_triangle(const Vec3& a, const Vec3& b, const Vec3& c, const Vec2& line);

}  // namespace soapwire::gwn
