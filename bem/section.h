#pragma once

#include "geometry/polyline.h"

namespace soapwire::bem {

/// A closed, roughly flat curve as a section of a loft. A place on it is named by a share of a turn, which wraps
/// around.
///
/// Shares follow the length that the curve has once it is stretched to be equally wide in all directions. So the
/// corners of any two rectangles have the same shares, as do the tips of two ellipses or of two wing sections.
class Section {
public:
    /// The first point is not repeated.
    explicit Section(std::vector<Vec3> points);

    const std::vector<Vec3>& points() const { return points_; }
    /// The share at each point, ascending from 0, followed by 1.
    const std::vector<double>& shares() const { return shares_; }
    /// The centre of the enclosed area, and the unit normal about which the curve runs anticlockwise.
    const Vec3& centre() const { return centre_; }
    const Vec3& normal() const { return normal_; }

    /// The segment that holds a share, and how far along that segment it lies.
    std::pair<std::size_t, double> locate(double share) const;
    Vec3 at(double share) const;
    double share_nearest(const Vec3& point) const;

    /// What to add to this section's shares to reach the corresponding places of another that runs the same way. It is
    /// the shift that twists least.
    double shift_to(const Section& other) const;

private:
    std::vector<Vec3> points_;
    std::vector<double> shares_;
    Vec3 centre_;
    Vec3 normal_;
    /// Takes offsets from the centre to the stretched curve.
    Eigen::Matrix3d stretch_;
};

}  // namespace soapwire::bem
