#pragma once

#include <functional>

#include "bem/tessellation.h"

namespace soapwire::bem {

/// An edge inside a domain, as a candidate for splitting.
struct InnerEdge {
    const PatchVertex& from;
    const PatchVertex& to;
    bool joins_rim = false;  ///< Both its ends are on the rim.
};

/// Gives the vertex at the middle of an edge that should be split, and nothing for an edge that is fine.
using SplitRule = std::function<std::optional<PatchVertex>(const InnerEdge&)>;

/// A function that maps a point of the domain to its position in space.
using Placer = std::function<Vec3(const Vec2&)>;

/// The polygons of a tessellation's rims in its domain.
Region rim_polygons(const Tessellation& tessellation);

/// Fills a tessellation that has only its rims with a constrained Delaunay triangulation, and splits the inner edges as
/// long as `rule` asks for it, up to about `max_vertices` new vertices. Given `place`, it then moves the inner vertices
/// and flips edges for the sake of the triangles' shapes in space. Throws DegenerateLoop if several rims cross.
void fill_domain(Tessellation& tessellation, const SplitRule& rule, std::size_t max_vertices, const Placer& place = {});

}  // namespace soapwire::bem
