#pragma once

#include <span>
#include <string>
#include <vector>

#include "geometry/segment.h"

namespace soapwire {

/// Points joined by straight segments. A closed one ends with its first point again.
using Polyline = std::vector<Vec3>;

double length(std::span<const Vec3> points);

/// The vector area of the fan from `apex` over a polyline. For a closed one, whose last point is its first, any apex
/// gives the same, and a near one rounds least.
Vec3 area_vector(std::span<const Vec3> points, const Vec3& apex);

/// Returns the arc length from the first point to each point.
std::vector<double> arc_lengths(std::span<const Vec3> points);

/// Finds the segment that holds an arc length, given the ascending arc lengths of two or more points. Arcs beyond
/// either end belong to the segment at that end.
inline std::size_t segment_at(std::span<const double> arcs, double arc) {
    return std::upper_bound(arcs.begin() + 1, arcs.end() - 1, arc) - arcs.begin() - 1;
}

/// Resamples a polyline as `segments + 1` points at equal steps of length, from the first point to the last.
Polyline resample(std::span<const Vec3> points, int segments);

/// Puts the ends of a polyline at two places. The move fades out smoothly, over a dozen times its own length.
void move_ends(Polyline& points, const Vec3& start, const Vec3& end);

struct Ball {
    Vec3 centre = Vec3::Zero();
    double diameter = 0;
};

/// The smallest ball about the centre of mass of some polylines that holds them all.
Ball enclosing_ball(std::span<const std::span<const Vec3>> polylines);

/// The point of a polyline that is nearest to a query point, with its segment and its distance from the query.
struct Foot {
    Vec3 point = Vec3::Zero();
    std::size_t segment = 0;
    double distance = HUGE_VAL;
};

/// Finds the point nearest to `point` on a polyline with at least one segment.
Foot foot_on(std::span<const Vec3> points, const Vec3& point);

Box3 bounds_of(std::span<const Vec3> points);

}  // namespace soapwire
