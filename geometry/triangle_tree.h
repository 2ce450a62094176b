#pragma once

#include <optional>

#include "geometry/segment.h"
#include "geometry/triangle_mesh.h"

namespace soapwire {

/// The corners of a triangle. One whose last two corners are equal stands for a segment.
using Facet = std::array<Vec3, 3>;

/// The point of a triangle that is nearest to `point`.
Vec3 nearest_on_facet(const Vec3& point, const Facet& facet);

/// How many times `direction` leads from `from` to a triangle, or nothing if their line misses it. A line along an edge
/// meets the triangles on both sides.
std::optional<double> distance_to_facet(const Vec3& from, const Vec3& direction, const Facet& facet);

/// A bounding volume hierarchy over triangles, for nearest points and for rays in any direction. Several threads may
/// search it at once.
class TriangleTree {
public:
    explicit TriangleTree(std::vector<Facet> facets);

    /// The nearest point of any triangle, if one is within `reach`.
    std::optional<Vec3> nearest(const Vec3& point, double reach) const;
    /// How far a ray with a unit direction goes before it meets a triangle, or `reach` if it meets none that soon.
    double cast(const Vec3& from, const Vec3& direction, double reach) const;

private:
    /// A node's first child follows it. A leaf has no second child.
    struct Node {
        Box3 box;
        std::size_t begin = 0;
        std::size_t end = 0;
        std::size_t second = 0;
    };

    void build(std::size_t begin, std::size_t end);
    /// Calls `visit` for the triangles of each leaf whose box, and whose ancestors' boxes, `may_hold` accepts.
    template <class MayHold, class Visit>
    void search(const MayHold& may_hold, const Visit& visit) const;

    std::vector<Facet> facets_;
    std::vector<Node> nodes_;
};

}  // namespace soapwire
