#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <functional>

namespace soapwire::bem {

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;

/// Called between the steps of a long computation, which it may cancel by throwing.
using Checkpoint = std::function<void()>;

struct SurfacePoint {
    Vec3 position;
    Eigen::Matrix<double, 3, 2> derivative;

    Vec3 normal() const { return derivative.col(0).cross(derivative.col(1)).normalized(); }
};

/// Two figures that differ by less than this share are a tie, and the earlier choice stands. Otherwise rounding would
/// decide between the symmetric parts of a loop, and turning a model would change its patches.
inline constexpr double tie = 1e-6;

inline double cross(const Vec2& a, const Vec2& b) {
    return a.x() * b.y() - a.y() * b.x();
}

/// How far along the segment from a to b its nearest point to `point` lies, from 0 to 1.
template <class Vector>
double nearest_on_segment(const Vector& point, const Vector& a, const Vector& b) {
    const double squared_length = (b - a).squaredNorm();
    return squared_length > 0 ? std::clamp((point - a).dot(b - a) / squared_length, 0.0, 1.0) : 0;
}

template <class Vector>
double distance_to_segment(const Vector& point, const Vector& a, const Vector& b) {
    return (point - a - nearest_on_segment(point, a, b) * (b - a)).norm();
}

}  // namespace soapwire::bem
