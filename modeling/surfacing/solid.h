#pragma once

#include <memory>

#include "bem/span.h"
#include "gwn/winding_number.h"
#include "modeling/loops/find_loops.h"
#include "modeling/surfacing/imported_sheets.h"
#include "modeling/surfacing/surface_choices.h"

namespace soapwire {

using bem::PatchKind;
using gwn::Method;

/// The name of each PatchKind in files and options.
inline constexpr std::array<std::string_view, 3> patch_kind_names{"minimal", "harmonic", "smooth"};

struct SurfaceOptions {
    PatchKind kind = PatchKind::minimal;
    /// The error allowed in a patch, as a share of the network's size.
    double tolerance = 1e-3;
    /// The root finder for Bézier triangles. Projects do not save this option.
    RootFinder roots = RootFinder::subdivision;
    /// Smooth patches that would meet at more than this angle, in degrees, keep a crease.
    double crease = 35;

    bool operator==(const SurfaceOptions&) const = default;
};

/// A network with a patch on each filled loop, or an imported surface, ready to be asked for winding numbers.
struct Solid {
    Network network;
    std::vector<Loop> loops;
    /// For each loop, the patch of its face if the loop is that face's first and is filled, and otherwise null. A patch
    /// has an outline for each loop of its face, in their order.
    std::vector<std::shared_ptr<const bem::Patch>> patches;
    std::shared_ptr<const gwn::OrientedSurface> surface;
    /// The warnings of the network, of the loops and of the patches.
    Warnings warnings;
    /// The loops whose patches failed, missed the tolerance or could not be smooth, each with its warning.
    std::map<LoopId, std::string> faults;
    /// The bounding box of the curves and the patches, or of the imported surface.
    Box3 box{};

    const Box3& bounds() const { return box; }
    /// The bounding box of the patches that may bulge, after applying `transform`. Films and flat patches lie within
    /// the bounds of their curves.
    Box3 bulge_bounds(const Affine& transform) const;

    /// For each such patch, points that the patch stays within `bulge_margin` of the convex hull of, with its rim.
    std::vector<std::shared_ptr<const std::vector<Vec3>>> bulges{};
    double bulge_margin = 0;
    /// The mesh or surfaces that it was made from; null for a network.
    std::shared_ptr<const ImportedSurface> imported{};
};

class PatchCache;

/// Spans the filled loops in parallel. One that cannot be surfaced is left open, with a warning. With a cache, only the
/// loops that it has not seen are solved.
Solid span_loops(Network network, LoopSet loops, const SurfaceOptions& options = {}, const Progress& progress = {},
                 PatchCache* cache = nullptr, const SurfaceChoices& choices = {});

/// Finds the loops, orients them and spans them. Throws Error if there are none.
Solid make_solid(const Network& network, const LoopOptions& loop_options = {}, const SurfaceOptions& options = {});

/// Makes a solid of a mesh or of parametric surfaces, which need no loops.
Solid make_solid(
    const ImportedSurface& imported, const SurfaceOptions& options = {}, const Checkpoint& checkpoint = [] {});

/// Returns the area of each loop's patch, and 0 where it has none.
std::vector<double> patch_areas(const Solid& solid);

/// Returns the generalized winding number at a point. The point is inside where that is at least one half.
double winding_number(const Solid& solid, const Vec3& point, Method method = Method::one_shot);

}  // namespace soapwire
