#pragma once

#include "gwn/acceleration/multipole.h"
#include "gwn/paths.h"

namespace soapwire::gwn {

/// A bounding volume hierarchy over a boundary, so that its far parts can be summed as one, with a proven error.
///
/// A node is either some whole polygons, or a chain of edges of one polygon. A chain is its chord plus a closed loop:
/// the chain, and the chord reversed. Either way the node's loops bound a cap of triangles within its box. Unless that
/// cap is above a point, the loops' boundary term there is the cap's solid angle, which has a multipole expansion.
/// Where the cap is above, the two differ by a whole number.
class BoundaryTree {
public:
    /// The lengths are in the paths' units, and the areas are divided by 4π.
    struct Node {
        Box3 box;
        /// The area of the cap, and the integral over it of the squared distance from the multipole's centre.
        double area = 0;
        double spread = 0;
        /// The distance from that centre within which the cap lies.
        double radius = 0;
        /// The dipole and quadrupole terms are at most these over the square and the cube of the distance.
        double dipole_size = 0;
        double quadrupole_size = 0;
        /// The first and last of the node's vertices in `paths()`.
        std::uint32_t first = 0;
        std::uint32_t last = 0;
        /// The first of its two children, which the second follows, or 0 for a leaf.
        std::uint32_t children = 0;
        bool is_chain = false;
        Multipole multipole;
    };

    /// Builds the tree over one or more polygons, which are a model's boundary times `scale`.
    BoundaryTree(Paths paths, double scale);

    /// The root comes first.
    const std::vector<Node>& nodes() const { return nodes_; }
    const Paths& paths() const { return paths_; }
    double scale() const { return scale_; }

    /// Whether an edge may lie above some point of a box.
    bool passes_over(const Box3& box, std::uint32_t node = 0) const;

private:
    class Builder;

    Paths paths_;
    double scale_;
    std::vector<Node> nodes_;
};

/// Whether some point of `upper` is on or straight above some point of `lower`.
inline bool is_over(const Box3& upper, const Box3& lower) {
    return upper.max().z() >= lower.min().z() && footprint(upper).intersects(footprint(lower));
}

}  // namespace soapwire::gwn
