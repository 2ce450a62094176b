#pragma once

#include <memory>

#include "bem/span.h"
#include "gwn/winding_number.h"
#include "modeling/loops/find_loops.h"
#include "modeling/surfacing/imported_sheets.h"

namespace soapwire {

using bem::PatchKind;
using gwn::Method;

/// The name of each PatchKind in files and options.
inline constexpr std::array<std::string_view, 2> patch_kind_names{"minimal", "harmonic"};

struct SurfaceOptions {
    PatchKind kind = PatchKind::minimal;
    /// The error allowed in a patch, as a share of the network's size.
    double tolerance = 1e-3;
    /// The root finder for Bézier triangles. Projects do not save this option.
    RootFinder roots = RootFinder::subdivision;

    bool operator==(const SurfaceOptions&) const = default;
};

/// A network with a patch on each filled loop, or an imported surface, ready to be asked for winding numbers.
struct Solid {
    Network network;
    std::vector<Loop> loops;
    /// One patch per loop; null where the loop is left open.
    std::vector<std::shared_ptr<const bem::Patch>> patches;
    std::shared_ptr<const gwn::OrientedSurface> surface;
    /// The warnings of the network, of the loops and of the patches.
    Warnings warnings;
    /// The loops whose patches failed or missed the tolerance, each with its warning.
    std::map<LoopId, std::string> faults;
    /// The bounding box of the curves, or of the imported surface.
    Box3 box{};

    const Box3& bounds() const { return box; }
};

class PatchCache;

/// Spans the filled loops in parallel. One that cannot be surfaced is left open, with a warning. With a cache, only the
/// loops that it has not seen are solved.
Solid span_loops(Network network, LoopSet loops, const SurfaceOptions& options = {}, const Progress& progress = {},
                 PatchCache* cache = nullptr);

/// Finds the loops, orients them and spans them. Throws Error if there are none.
Solid make_solid(const Network& network, const LoopOptions& loop_options = {}, const SurfaceOptions& options = {});

/// Makes a solid of a mesh or of parametric surfaces, which need no loops.
Solid make_solid(
    const ImportedSurface& imported, const SurfaceOptions& options = {}, const Checkpoint& checkpoint = [] {});

/// Returns the area of each loop's patch, and 0 for an open loop.
std::vector<double> patch_areas(const Solid& solid);

/// Returns the generalized winding number at a point. The point is inside where that is at least one half.
double winding_number(const Solid& solid, const Vec3& point, Method method = Method::one_shot);

}  // namespace soapwire
