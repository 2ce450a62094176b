#pragma once

#include "modeling/common/messages.h"
#include "modeling/surfacing/imported_surface.h"

namespace soapwire {

/// The method that intersects lines with Bézier triangles.
enum class RootFinder {
    subdivision,
    sums_of_squares,  ///< Far slower, with a certificate for each root.
};

/// Prepares an imported surface for winding number queries. Adds to `warnings` if the surface is inside out or is
/// oriented inconsistently.
gwn::OrientedSurface make_oriented_surface(
    const ImportedSurface& imported, double tolerance, RootFinder roots, Warnings& warnings,
    const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
