#pragma once

#include <array>

#include "modeling/surfacing/solid.h"

namespace soapwire {

/// The patches as triangles, for viewing and export. No winding number is ever taken from it.
struct SurfaceMesh {
    struct Group {
        LoopId loop{};
        std::vector<Triangle> triangles;
        /// For each triangle, the indices of its corners' normals.
        std::vector<Triangle> normals{};
        /// The name of a part of an imported surface, which has no loop.
        std::string name{};
    };

    /// Neighbouring patches share the vertices on their rims, which include every point of their curves.
    std::vector<Vec3> vertices;
    /// One group for each filled face, with its first loop, or for an imported mesh and each parametric surface.
    std::vector<Group> groups;
    /// The normals of the true surface. A vertex on a curve has one for each patch there.
    std::vector<Vec3> normals{};

    std::size_t triangle_count() const;
};

inline constexpr int default_samples = 24;

/// Triangulates a solid's patches, with about `samples` triangle edges across each.
SurfaceMesh tessellate(const Solid& solid, int samples = default_samples, const Progress& progress = {});

/// Gathers the triangles of an imported mesh, and a grid of about `samples` cells each way for each parametric surface.
SurfaceMesh tessellate(const ImportedSurface& imported, int samples = default_samples);

}  // namespace soapwire
