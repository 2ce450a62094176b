#pragma once

#include "geometry/box_index.h"
#include "geometry/triangle_tree.h"
#include "gwn/runs.h"
#include "gwn/sheet.h"

namespace soapwire {

/// All points within a radius of some triangles and segments: their Minkowski sum with a ball. It gives thin parts a
/// body with round edges, and is the layer by which a solid is grown, shrunk or hollowed. Lines cross it in closed
/// form.
class Padding {
public:
    Padding(std::vector<Facet> facets, double radius) : Padding(std::move(facets), radius, Stretch::Identity()) {}

    const Box3& bounds() const { return bounds_; }
    bool contains(const Vec3& point) const;
    /// Returns the image of the whole padding. Under an uneven scale, its ball becomes an ellipsoid.
    Padding moved(const Affine& transform) const;

    /// The part of a vertical line that is within the padding, and the facets that its two ends are nearest to.
    struct Span {
        std::array<double, 2> ends{};
        std::array<std::uint32_t, 2> facets{};
    };
    /// For each column of a lattice, its spans, ascending and apart.
    std::vector<std::vector<Span>> spans(const gwn::Lattice& lattice) const;

    /// Appends the ends of all spans.
    void find_hits(const gwn::Lattice& lattice, std::vector<gwn::LineHit>& hits) const;

private:
    /// A lower triangular matrix with a positive diagonal. It takes vertical lines to vertical lines, and every
    /// ellipsoid is the image of a ball under one.
    using Stretch = Eigen::Matrix3d;

    /// The image under `stretch` of the padding of these facets.
    Padding(std::vector<Facet> facets, double radius, const Stretch& stretch);

    /// The facets and the radius before the stretch. The bounds and the index are of the padding after it.
    std::vector<Facet> facets_;
    double radius_;
    Stretch stretch_;
    Stretch unstretch_;
    Box3 bounds_;
    BoxIndex index_;
};

}  // namespace soapwire
