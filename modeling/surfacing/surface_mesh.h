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
        /// Of a part of a form, which has no loop.
        std::string name{};
    };

    /// Neighbouring patches share those on their rims, among which is every point of their curves.
    std::vector<Vec3> vertices;
    /// One for each filled loop, in order, or for a form's mesh and each of its surfaces.
    std::vector<Group> groups;
    /// Those of the true surface. A vertex on a curve has one for each patch there.
    std::vector<Vec3> normals{};

    std::size_t triangle_count() const;
};

inline constexpr int default_samples = 24;

/// With about `samples` triangle edges across each patch.
SurfaceMesh tessellate(const Solid& solid, int samples = default_samples, const Progress& progress = {});

/// Gathers the triangles of an imported mesh, and a grid of about `samples` cells each way for each parametric surface.
SurfaceMesh tessellate(const ImportedSurface& imported, int samples = default_samples);

}  // namespace soapwire
