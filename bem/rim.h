#pragma once

#include <stdexcept>
#include <vector>

#include "geometry/checkpoint.h"
#include "geometry/polyline.h"

namespace soapwire::bem {

/// The error for a loop that no surface can span. The message completes the sentence "The loop ...".
class DegenerateLoop : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A loop as the closed polyline in space that a patch spans. A place on a rim is named by its arc: the length
/// travelled from the first point.
class Rim {
public:
    /// The first point is not repeated, and no point equals the next. Throws DegenerateLoop for fewer than three.
    explicit Rim(std::vector<Vec3> points);

    const std::vector<Vec3>& points() const { return points_; }
    /// The arc length at each point, followed by the whole length.
    const std::vector<double>& arcs() const { return arcs_; }
    double length() const { return arcs_.back(); }
    /// The centre of mass of the polyline.
    const Vec3& centre() const { return centre_; }
    /// The diameter of the ball around the centre that holds the rim. Unlike a box's diagonal, this measure does not
    /// depend on pose.
    double diameter() const { return diameter_; }
    /// The vector whose part along any direction is the signed area of the rim's shadow in that direction.
    Vec3 area_vector() const;

    /// Returns the point at an arc, relative to the centre so that small rims far from the origin keep their precision.
    Vec3 offset(double arc) const;
    Vec3 tangent(double arc) const;
    /// Returns the half-open range of indices of the points that lie strictly between two arcs.
    std::pair<std::size_t, std::size_t> between(double from, double to) const;

private:
    std::size_t segment(double arc) const;

    std::vector<Vec3> points_;
    std::vector<double> arcs_;
    Vec3 centre_;
    double diameter_ = 0;
};

}  // namespace soapwire::bem
