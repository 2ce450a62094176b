#pragma once

#include <array>
#include <numbers>

#include "geometry/polyline.h"

namespace soapwire {

/// A measure of about unit size, coarse enough that rounding does not reorder those that are equal by symmetry.
inline long long rank_of(double measure) {
    return std::llround(measure * 1e6 / std::numbers::sqrt2);
}

/// Orders the parts of a sketch by their geometry alone. Work done in that order takes the same course in every pose,
/// at every scale and for every order of the strokes. It tells mirror images apart, but not the parts of a shape that
/// can be turned onto itself.
class CanonicalFrame {
public:
    using Key = std::array<long long, 4>;

    explicit CanonicalFrame(std::span<const std::span<const Vec3>> polylines);

    /// From the wires' centre, in their diameter.
    Vec3 local(const Vec3& point) const { return (point - ball_.centre) / ball_.diameter; }

    /// Ascends with the distance from the centre.
    Key key(const Vec3& point) const;
    /// Of the start, the end and a point between. Of a polyline's two directions, the one with the lower key is its
    /// own.
    std::array<Key, 3> key(std::span<const Vec3> points) const;

private:
    Ball ball_;
    Eigen::Matrix3d axes_;
};

}  // namespace soapwire
