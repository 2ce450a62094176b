#pragma once

#include "bem/loft.h"

namespace soapwire::bem {

/// A convex part of a loft's domain, anticlockwise, with the point in space of each corner.
struct LoftCell {
    Polygon places;
    std::vector<Vec3> points;
};

/// The tube from the outline of a cell to one rim, whose hole in the domain is a smaller copy of the cell.
/// Corresponding points of the two are joined by cubic curves, the generators, and the surface is ruled between
/// neighbouring ones.
class LoftLimb {
public:
    /// With no `rim`, the limb is a cone that ends at the last point of the seam.
    LoftLimb(const LoftCell& cell, const Rim* rim, const LoftGuides& guides);

    /// The outline of the hole, pinned to the rim.
    Domain hole(const Rim& rim) const;

    /// How far a place is along the ray from the cell's centre to its outline: up to 1 inside the cell.
    double reach(const Vec2& place) const { return wedge_at(place).second.sum(); }
    SurfacePoint at(const Vec2& place) const;

private:
    struct Generator {
        /// Where it starts in the domain, from the cell's centre.
        Vec2 spoke;
        std::array<Vec3, 2> ends;
        std::array<Vec3, 2> velocities;
        /// The direction in which a seam's swelling moves it.
        Vec3 outward = Vec3::Zero();

        /// The position and the velocity, from 0 at the cell to 1 at the rim.
        Eigen::Matrix<double, 3, 2> at(double along) const;
    };

    void curve_generators(const LoftGuides& guides);
    void follow_seam(const Polyline& seam);
    /// The first of the two generators on either side of a place, and the weights of their spokes.
    std::pair<std::size_t, Vec2> wedge_at(const Vec2& place) const;

    Vec2 centre_ = Vec2::Zero();
    double hole_ratio_ = 0;
    std::vector<Generator> generators_;
    /// The angle of each spoke from the first, followed by a full turn.
    std::vector<double> angles_;
    /// The generator that ends at the rim's first point.
    std::size_t rim_start_ = 0;
    /// For each point of a seam: how far along it is, and its offset from the generators as a swelling and a shift.
    std::vector<double> seam_shares_;
    std::vector<std::pair<double, Vec3>> seam_offsets_;
};

}  // namespace soapwire::bem
