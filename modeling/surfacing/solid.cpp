#include "modeling/surfacing/solid.h"

#include <fmt/format.h>

#include <atomic>

#include "bem/tessellation.h"
#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/loops/boundary.h"
#include "modeling/surfacing/bellies.h"
#include "modeling/surfacing/patch_cache.h"
#include "modeling/surfacing/rim_frames.h"
#include "modeling/surfacing/sunken_patches.h"

namespace soapwire {
namespace {

/// A smooth patch that sinks through its solid is blended towards its soap film by these shares in turn.
constexpr std::array sunken_blends{0.5, 1.0};

/// Gives a solid its patches, its surface and its bounds. An open loop has an empty entry in `spanned`.
void assemble_patches(Solid& solid, const std::vector<SpannedPatch>& spanned, const PatchPrecision& precision) {
    solid.patches.clear();
    solid.bulges.clear();
    std::vector<std::shared_ptr<const gwn::Sheet>> sheets;
    for (const SpannedPatch& own : spanned) {
        solid.patches.push_back(own.patch);
        sheets.push_back(own.sheet);
        solid.bulges.push_back(own.bulge);
    }
    std::erase(sheets, nullptr);
    std::erase(solid.bulges, nullptr);
    solid.bulge_margin = precision.bulge_margin();
    solid.box = solid.network.bounds().merged(solid.bulge_bounds(Affine::Identity()));
    solid.surface = std::make_shared<const gwn::OrientedSurface>(
        std::move(sheets), boundary_polygons(solid.network, solid.loops), precision.contact);
}

/// Gives each patch that could not be smooth a fault, and all of them one warning.
void list_blended_patches(Solid& solid, Warnings& warnings) {
    std::vector<std::size_t> blended;
    for (std::size_t i = 0; i < solid.patches.size(); ++i) {
        if (const double share = solid.patches[i] ? solid.patches[i]->forced_blend() : 0; share > 0) {
            blended.push_back(i);
            solid.faults.try_emplace(LoopId{i}, fmt::format("the smooth patch of loop {} would fold, balloon or cut "
                                                            "through the solid, and is {:.0f}% soap film",
                                                            i, 100 * share));
        }
    }
    if (!blended.empty()) {
        warnings.push_back(
            fmt::format("blended {} towards the soap film, so as not to fold, balloon or cut through the solid: {} {}",
                        counted(blended.size(), "smooth patch", "smooth patches"),
                        blended.size() > 1 ? "loops" : "loop", fmt::join(blended, ", ")));
    }
}

}  // namespace

Box3 Solid::bulge_bounds(const Affine& transform) const {
    Box3 result;
    for (const auto& bulge : bulges) {
        for (const Vec3& point : *bulge) {
            result.extend(Vec3(transform * point));
        }
    }
    const Vec3 margin = bulge_margin * transform.linear().rowwise().norm();
    return result.isEmpty() ? result : Box3(result.min() - margin, result.max() + margin);
}

Solid span_loops(Network network, LoopSet loops, const SurfaceOptions& options, const Progress& progress,
                 PatchCache* cache, const SurfaceChoices& choices) {
    Solid solid{std::move(network), std::move(loops.loops), {}, {}, {}, {}};
    const std::size_t count = solid.loops.size();
    const PatchPrecision precision = PatchPrecision::of(solid.network, options);
    ProgressRelay relay(progress);
    const Checkpoint checkpoint = relay.checkpoint();
    std::vector<RimFrames> frames(count);
    if (options.kind == PatchKind::smooth) {
        divide_shaped_curves(solid.network, choices);
        frames = rim_frames(solid.network, solid.loops, options.crease, choices, checkpoint);
    }
    std::vector<SpannedPatch> spanned(count);
    Warnings notes(count);
    const FaceRequests requests(solid.network, solid.loops);
    const std::vector<std::vector<std::size_t>>& faces = requests.faces();
    const auto span_one = [&](std::size_t face, double least_blend) {
        const std::size_t i = faces[face].front();
        const std::size_t outer = requests.outer_loop(face);
        try {
            const bool is_shaped = options.kind == PatchKind::smooth && choices.affects(solid.loops[outer]);
            PatchRequest request = requests.request(face, options.kind == PatchKind::smooth);
            request.framed.frames = frames[outer].segments;
            request.fullness = choices.fullness_of(solid.loops[outer]);
            request.least_blend = least_blend;
            request.edges.resize(is_shaped ? 0 : request.edges.size());
            spanned[i] = cache != nullptr ? cache->span(request, precision, checkpoint)
                                          : span_patch(request, precision, checkpoint);
            notes[i] = spanned[i].shortfall > 1 ? fmt::format("the patch of loop {} reaches a tolerance of only {:.1e}",
                                                              i, spanned[i].shortfall * options.tolerance)
                                                : "";
        } catch (const bem::DegenerateLoop& cause) {
            std::ranges::for_each(faces[face], [&](std::size_t loop) { solid.loops[loop].open = true; });
            spanned[i] = {};
            notes[i] = left_open(LoopId{i}, cause.what());
        }
    };
    for_each_index(faces.size(), relay.progress(), [&](std::size_t face) {
        if (!solid.loops[faces[face].front()].open) {
            span_one(face, 0);
        }
        // A bulge is vouched for if the designer asked for it, or if the neighbours lead up to it all the way round.
        const std::size_t outer = requests.outer_loop(face);
        if (const SpannedPatch& own = spanned[faces[face].front()];
            own.patch && own.patch->form() == bem::Patch::Form::biharmonic && frames[outer].has_crease &&
            !choices.affects(solid.loops[outer]) &&
            is_belly(*own.bulge, bem::Rim(points(solid.network, solid.loops[outer])).area_vector(), solid.network)) {
            span_one(face, 1);
        }
    });
    assemble_patches(solid, spanned, precision);
    for (std::size_t round = 0; round < sunken_blends.size() && !solid.bulges.empty(); ++round) {
        std::atomic<bool> has_changed = false;
        for_each_index(faces.size(), {}, [&](std::size_t face) {
            checkpoint();
            if (const auto& patch = spanned[faces[face].front()].patch;
                patch && patch->is_smooth() && has_sunk(*patch, *solid.surface)) {
                span_one(face, sunken_blends[round]);
                has_changed = true;
            }
        });
        if (!has_changed) {
            break;
        }
        assemble_patches(solid, spanned, precision);
    }
    for (std::size_t i = 0; i < count; ++i) {
        if (!notes[i].empty()) {
            solid.faults[LoopId{i}] = notes[i];
        }
    }
    list_blended_patches(solid, notes);
    std::erase(notes, "");
    for (const Warnings* stage : {&solid.network.warnings, &loops.warnings, &notes}) {
        solid.warnings.insert(solid.warnings.end(), stage->begin(), stage->end());
    }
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
