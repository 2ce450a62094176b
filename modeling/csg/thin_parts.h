#pragma once

#include "modeling/csg/csg_tree.h"

// Finds the parts of a shape that are thinner than a thickness T, so that a Padding of radius T / 2 can give them a
// body.
namespace soapwire {

/// A shape's surface as triangles, and those of its curves that border no patch.
struct ShapeFacets {
    std::vector<Facet> triangles;
    std::vector<Polyline> lone_curves;
    /// The curve of the solid's network that each lone curve is.
    std::vector<CurveId> lone_ids{};
};

/// Tessellates a solid to within about `deviation`, and moves it. The deviation is measured after the move.
ShapeFacets facets_of(const Solid& solid, const Affine& transform, double deviation, const Checkpoint& checkpoint);

/// Returns the middle surface of the thin parts of the leaf `solid`, whose facets these are, and the parts of lone
/// curves that are not in or on it.
///
/// A point of the surface is thick if a ball of diameter T fits in the solid nearby. The ball starts just behind the
/// point, and is pushed off the nearest triangle until it is free, or has gone too far. So edges and corners down to
/// about 40 degrees are thick, and a fin is thin right up to its root.
std::vector<Facet> thin_parts(const CsgNode& solid, const ShapeFacets& facets, double thickness,
                              const Checkpoint& checkpoint);

/// The triangles that do not have the solid on both sides, at this distance.
std::vector<Facet> outer_facets(const CsgNode& solid, std::vector<Facet> triangles, double distance);

}  // namespace soapwire
