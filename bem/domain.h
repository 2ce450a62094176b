#pragma once

#include <vector>

#include "bem/rim.h"
#include "geometry/polygon.h"

namespace soapwire::bem {

/// A flat polygon of about unit size whose corners, the nodes, are pinned to places on a loop. The rim follows the loop
/// at a steady pace from each node to the next.
struct Domain {
    Polygon nodes;
    /// Of each node, ascending from 0, and last the loop's length.
    std::vector<double> arcs;

    std::size_t size() const { return nodes.size(); }
    /// The one that has an arc.
    std::size_t side(double arc) const;
    Vec2 point_at(double arc) const;
    /// The same polygon with side i cut into `parts[i]` equal ones.
    Domain divided(const std::vector<int>& parts) const;
};

/// A plane through a loop's centre, measured in the loop's diameter.
struct ProjectionPlane {
    Eigen::Matrix<double, 3, 2> axes;
    Vec3 normal;

    /// The plane on which the loop's shadow is largest, and anticlockwise.
    static ProjectionPlane facing(const Rim& rim);
};

// Each of these has nodes at `corners`, which are ascending indices of the loop's points, 0 first.

/// The loop's shadow on its facing plane. It may cross itself.
Domain projected_domain(const Rim& rim, const std::vector<std::size_t>& corners);

/// The least-area triangulation of the corners, laid flat with no stretching. It suits loops that wrap around a body,
/// and the harmonic patch on it has no more area than the triangulation. It may cross itself.
Domain unrolled_domain(const Rim& rim, const std::vector<std::size_t>& corners);

/// The regular polygon of unit width with so many sides, each taking an equal share of the loop's length. Always
/// simple.
Domain regular_domain(const Rim& rim, const std::vector<std::size_t>& corners, int sides);

}  // namespace soapwire::bem
