#pragma once

#include <array>
#include <numbers>

#include "geometry/polyline.h"

namespace soapwire {

/// Quantizes a measure of about unit size for sorting, so coarsely that rounding errors do not reorder measures that
/// are equal by symmetry.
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

    /// Returns a point relative to the centre of the polylines, in units of their diameter.
    Vec3 local(const Vec3& point) const { return (point - ball_.centre) / ball_.diameter; }

    /// Returns the sort key of a point, which ascends with the distance from the centre.
    Key key(const Vec3& point) const;
    /// Returns the keys of a polyline's start, its end and a point between. The direction with the lower keys is the
    /// canonical one.
    std::array<Key, 3> key(std::span<const Vec3> points) const;

private:
    Ball ball_;
    Eigen::Matrix3d axes_;
};

}  // namespace soapwire
