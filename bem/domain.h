#pragma once

#include <vector>

#include "bem/rim.h"
#include "geometry/region.h"

namespace soapwire::bem {

/// The flat polygon, of about unit size, that a patch is a map of. Its corners, the nodes, are pinned to places on a
/// rim, and each side follows the rim at constant speed from one node to the next.
struct Domain {
    Polygon nodes;
    /// The arc length on the rim of each node, ascending from 0, followed by the rim's length.
    std::vector<double> arcs;

    std::size_t size() const { return nodes.size(); }
    /// Returns the index of the side that holds an arc length.
    std::size_t side(double arc) const;
    Vec2 point_at(double arc) const;
    /// Returns this domain with side i cut into `parts[i]` equal ones.
    Domain divided(const std::vector<int>& parts) const;
};

/// One rim of a patch, with its place in the domain. The outline of a hole runs clockwise.
struct Outline {
    Rim rim;
    Domain domain;
};

/// The polygons of some outlines.
Region region_of(std::span<const Outline> outlines);

/// A plane through a rim's centre, measured in the rim's diameter.
struct ProjectionPlane {
    Eigen::Matrix<double, 3, 2> axes;
    Vec3 normal;

    /// The plane on which the rim's shadow is largest, and anticlockwise.
    static ProjectionPlane facing(const Rim& rim);
};

// Each domain made below has nodes at `corners`, which are ascending indices of the rim's points, 0 first.

/// Projects the rim onto ProjectionPlane::facing. The result may cross itself.
Domain projected_domain(const Rim& rim, const std::vector<std::size_t>& corners);

/// The least-area triangulation of the corners, laid flat with no stretching. It suits rims that wrap around a body,
/// and the harmonic patch on it has no more area than the triangulation. The result may cross itself.
Domain unrolled_domain(const Rim& rim, const std::vector<std::size_t>& corners);

/// Makes a regular polygon of unit width whose `sides` sides each take an equal share of the rim's length. The result
/// is always simple.
Domain regular_domain(const Rim& rim, const std::vector<std::size_t>& corners, int sides);

}  // namespace soapwire::bem
