#include "modeling/network/canonical_frame.h"

namespace soapwire {

CanonicalFrame::CanonicalFrame(std::span<const std::span<const Vec3>> polylines) : ball_(enclosing_ball(polylines)) {
    // The axes come from two moments that rotate with the polylines. With a mirror symmetry, both lie in its plane.
    Vec3 first = Vec3::Zero();
    Vec3 second = Vec3::Zero();
    for (const std::span<const Vec3> polyline : polylines) {
        for (std::size_t i = 1; i < polyline.size(); ++i) {
            const Vec3 step = (polyline[i] - polyline[i - 1]) / ball_.diameter;
            const Vec3 middle = local((polyline[i] + polyline[i - 1]) / 2);
            first += step.norm() * middle.squaredNorm() * middle;
            second += step.dot(middle) * step.normalized();
        }
    }
    const auto unit = [](const Vec3& moment) { return moment.norm() > 1e-6 ? moment.normalized() : Vec3::Zero(); };
    axes_ << unit(first).transpose(), unit(second).transpose(), unit(unit(first).cross(unit(second))).transpose();
}

CanonicalFrame::Key CanonicalFrame::key(const Vec3& point) const {
    const Vec3 place = axes_ * local(point);
    return {rank_of(local(point).norm()), rank_of(place.x()), rank_of(place.y()), rank_of(place.z())};
}

std::array<CanonicalFrame::Key, 3> CanonicalFrame::key(std::span<const Vec3> points) const {
    return {key(points.front()), key(points.back()), key(resample(points, 3)[1])};
}

}  // namespace soapwire
