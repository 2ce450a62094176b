#include "geometry/segment.h"

namespace soapwire {

// Ericson, Real-Time Collision Detection, 5.1.9.
Vec2 nearest_between_segments(const Vec3& offset, const Vec3& u, const Vec3& v) {
    const auto share = [](double along, double whole) { return whole > 0 ? std::clamp(along / whole, 0.0, 1.0) : 0; };
    const Vec3 normal = u.cross(v);
    const double first = share(offset.cross(v).dot(normal), normal.squaredNorm());
    const double t = share((first * u - offset).dot(v), v.squaredNorm());
    return {share((offset + t * v).dot(u), u.squaredNorm()), t};
}

}  // namespace soapwire
