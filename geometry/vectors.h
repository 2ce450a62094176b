#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <limits>
#include <string>

// The points, boxes and transforms that every layer uses, and small functions on them.
namespace soapwire {

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;
using Box2 = Eigen::AlignedBox2d;
using Box3 = Eigen::AlignedBox3d;
using Affine = Eigen::Affine3d;

/// A point of a parametric surface, with its derivatives by u and by v as columns.
struct SurfacePoint {
    Vec3 position;
    Eigen::Matrix<double, 3, 2> derivative;

    Vec3 normal() const { return derivative.col(0).cross(derivative.col(1)).normalized(); }
};

/// Two measures that differ by less than this share are a tie, and the earlier choice stands. Otherwise rounding would
/// decide between the symmetric parts of a loop, and turning a model would change its patches.
inline constexpr double tie = 1e-6;

/// The signed area of the parallelogram on two vectors, positive if b lies anticlockwise from a.
inline double cross(const Vec2& a, const Vec2& b) {
    return a.x() * b.y() - a.y() * b.x();
}

/// The angle between two directions, from 0 to π, accurate at both ends.
double angle_between(const Vec3& a, const Vec3& b);

/// Carries a vector that is at a right angle to the unit tangent `from` over to `to`, by the least rotation. If the
/// tangents are opposite, the vector stays as it is.
inline Vec3 transported(const Vec3& vector, const Vec3& from, const Vec3& to) {
    const double cosine = from.dot(to);
    return cosine > tie - 1 ? Vec3(vector - vector.dot(to) / (1 + cosine) * (from + to)) : vector;
}

/// The cubic that rises from 0 at 0 to 1 at 1, with no slope at either.
inline double smooth_step(double t) {
    return t * t * (3 - 2 * t);
}

/// How far a few roundings can move a coordinate inside `box`. It matters for small models far from the origin.
inline double rounding_error(const Box3& box) {
    const double largest = std::max(box.min().cwiseAbs().maxCoeff(), box.max().cwiseAbs().maxCoeff());
    return 2 * std::numeric_limits<double>::epsilon() * largest;
}

/// Formats a point as "(x, y, z)" to a few digits, for messages.
std::string describe(const Vec3& point);

}  // namespace soapwire
