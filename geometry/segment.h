#pragma once

#include <algorithm>

#include "geometry/vectors.h"

// Nearest points and distances on straight segments, in the plane or in space.
namespace soapwire {

/// How far along the segment from a to b its nearest point to `point` lies, from 0 to 1.
template <class Vector>
double nearest_on_segment(const Vector& point, const Vector& a, const Vector& b) {
    const double squared_length = (b - a).squaredNorm();
    return squared_length > 0 ? std::clamp((point - a).dot(b - a) / squared_length, 0.0, 1.0) : 0;
}

template <class Vector>
double squared_distance_to_segment(const Vector& point, const Vector& a, const Vector& b) {
    return (point - a - nearest_on_segment(point, a, b) * (b - a)).squaredNorm();
}

template <class Vector>
double distance_to_segment(const Vector& point, const Vector& a, const Vector& b) {
    return std::sqrt(squared_distance_to_segment(point, a, b));
}

/// How far along two segments their nearest points lie, each from 0 to 1. The segments run along `u` and `v`, and the
/// second starts at `offset` from the first.
Vec2 nearest_between_segments(const Vec3& offset, const Vec3& u, const Vec3& v);

}  // namespace soapwire
