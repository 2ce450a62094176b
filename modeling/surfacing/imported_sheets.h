#pragma once

#include "modeling/common/messages.h"
#include "modeling/surfacing/imported_surface.h"

namespace soapwire {

/// How lines are crossed with Bézier triangles.
enum class RootFinder {
    subdivision,
    sums_of_squares,  ///< Far slower, with a certificate for each root.
};

/// Ready to be asked for winding numbers. `warnings` is told if the form is inside out, or faces two ways.
gwn::OrientedSurface make_oriented_surface(
    const ImportedSurface& imported, double tolerance, RootFinder roots, Warnings& warnings,
    const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
