#include "modeling/surfacing/solid.h"

#include "bem/tessellation.h"
#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/loops/boundary.h"
#include "modeling/surfacing/patch_cache.h"

namespace soapwire {

Solid span_loops(Network network, LoopSet loops, const SurfaceOptions& options, const Progress& progress,
                 PatchCache* cache) {
    Solid solid{std::move(network), std::move(loops.loops), {}, {}, {}, {}};
    const PatchPrecision precision = PatchPrecision::of(solid.network, options);
    solid.box = solid.network.bounds();
    solid.patches.resize(solid.loops.size());
    std::vector<std::shared_ptr<const gwn::Sheet>> sheets(solid.loops.size());
    Warnings notes(solid.loops.size());
    ProgressRelay relay(progress);
    const Checkpoint checkpoint = relay.checkpoint();
    for_each_index(solid.loops.size(), relay.progress(), [&](std::size_t i) {
        Loop& loop = solid.loops[i];
        if (loop.open) {
            return;
        }
        try {
            const bem::Rim rim(points(solid.network, loop));
            const SpannedPatch spanned =
                cache != nullptr ? cache->span(rim, precision, checkpoint) : span_patch(rim, precision, checkpoint);
            if (spanned.shortfall > 1) {
                notes[i] = fmt::format("the patch of loop {} reaches a tolerance of only {:.1e}", i,
                                       spanned.shortfall * options.tolerance);
            }
            sheets[i] = spanned.sheet;
            solid.patches[i] = spanned.patch;
        } catch (const bem::DegenerateLoop& cause) {
            loop.open = true;
            notes[i] = left_open(LoopId{i}, cause.what());
        }
    });
    for (std::size_t i = 0; i < notes.size(); ++i) {
        if (!notes[i].empty()) {
            solid.faults[LoopId{i}] = notes[i];
        }
    }
    std::erase(sheets, nullptr);
    std::erase(notes, "");
    for (const Warnings* stage : {&solid.network.warnings, &loops.warnings, &notes}) {
        solid.warnings.insert(solid.warnings.end(), stage->begin(), stage->end());
    }
    solid.surface = std::make_shared<const gwn::OrientedSurface>(
        std::move(sheets), boundary_polygons(solid.network, solid.loops), precision.contact);
    return solid;
}

Solid make_solid(const Network& network, const LoopOptions& loop_options, const SurfaceOptions& options) {
    return span_loops(network, find_loops(network, loop_options), options);
}

Solid make_solid(const ImportedSurface& imported, const SurfaceOptions& options, const Checkpoint& checkpoint) {
    Solid solid;
    solid.surface = std::make_shared<const gwn::OrientedSurface>(
        make_oriented_surface(imported, options.tolerance, options.roots, solid.warnings, checkpoint));
    solid.box = imported.bounds();
    return solid;
}

std::vector<double> patch_areas(const Solid& solid) {
    std::vector<double> areas(solid.patches.size());
    for_each_index(areas.size(), {}, [&](std::size_t i) { areas[i] = solid.patches[i] ? area(*solid.patches[i]) : 0; });
    return areas;
}

double winding_number(const Solid& solid, const Vec3& point, Method method) {
    return gwn::winding_number(*solid.surface, point, method);
}

}  // namespace soapwire
