#pragma once

#include <functional>
#include <optional>

#include "geometry/region.h"

// Meshes the flat domain of a curved surface, by Delaunay refinement: edges are split at their middles, and flipped
// (Lawson, Software for C1 Surface Interpolation, 1977).
namespace soapwire {

/// A vertex with its place in the domain and in space.
struct DomainVertex {
    Vec2 uv;
    Vec3 position;
    /// How long the edges around the vertex are meant to be, in an even mesh.
    double spacing = 0;
};

/// Anticlockwise triangles that fill a domain of about unit size. The first `rim_size` vertices go once around each
/// rim.
struct DomainMesh : IndexedMesh<DomainVertex>, RimNumbering {};

/// An edge inside a domain, as a candidate for splitting.
struct InnerEdge {
    const DomainVertex& from;
    const DomainVertex& to;
    bool joins_rim = false;  ///< Both its ends are on the rim.
    double area = 0;         ///< The area of its two triangles in the domain.
};

/// Gives the vertex at the middle of an edge that should be split, and nothing for an edge that is fine.
using SplitRule = std::function<std::optional<DomainVertex>(const InnerEdge&)>;

/// A function that maps a point of the domain to its position in space.
using Placer = std::function<Vec3(const Vec2&)>;

/// The polygons of a mesh's rims in its domain.
Region rim_polygons(const DomainMesh& mesh);

/// Fills a mesh that has only its rims with a constrained Delaunay triangulation, and splits the inner edges as
/// long as `rule` asks for it, up to about `max_vertices` new vertices. Given `place`, it then moves the inner vertices
/// and flips edges for the sake of the triangles' shapes in space. Returns false, and changes nothing, if several rims
/// cross.
[[nodiscard]] bool fill_domain(DomainMesh& mesh, const SplitRule& rule, std::size_t max_vertices,
                               const Placer& place = {});

}  // namespace soapwire
