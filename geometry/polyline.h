#pragma once

#include <span>
#include <string>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire {

using gwn::Affine;
using gwn::Box3;
using gwn::Vec2;
using gwn::Vec3;

/// Points joined by straight segments. A closed one ends with its first point again.
using Polyline = std::vector<Vec3>;

double length(std::span<const Vec3> points);

/// The length travelled up to each point.
std::vector<double> arc_lengths(std::span<const Vec3> points);

/// `segments + 1` points at equal steps of length, from the first point to the last.
Polyline resample(std::span<const Vec3> points, int segments);

/// Puts the ends of a polyline at two places. The move fades out smoothly, over a dozen times its own length.
void move_ends(Polyline& points, const Vec3& start, const Vec3& end);

struct Ball {
    Vec3 centre = Vec3::Zero();
    double diameter = 0;
};

/// The smallest ball about the centre of mass of some wires that holds them all.
Ball enclosing_ball(std::span<const std::span<const Vec3>> wires);

/// How far along two segments their nearest points lie, from 0 to 1. The segments run along `u` and `v`, and the second
/// starts at `offset` from the first.
Vec2 nearest_shares(const Vec3& offset, const Vec3& u, const Vec3& v);

/// A point on a polyline.
struct Foot {
    Vec3 point = Vec3::Zero();
    std::size_t segment = 0;
    double distance = HUGE_VAL;
};

/// The nearest to `point` of a polyline with at least one segment.
Foot foot_on(std::span<const Vec3> points, const Vec3& point);

Box3 bounds_of(std::span<const Vec3> points);

/// 0 at 0 and 1 at 1, with no slope at either.
inline double smooth_step(double t) {
    return t * t * (3 - 2 * t);
}

/// The angle between two directions, from 0 to π, accurate at both ends.
double angle_between(const Vec3& a, const Vec3& b);

/// "(x, y, z)" to a few digits, for messages.
std::string describe(const Vec3& point);

}  // namespace soapwire
