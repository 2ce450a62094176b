#include "modeling/scene/solid.h"

#include <algorithm>

#include "bem/tessellation.h"
#include "gwn/patch_sheet.h"
#include "modeling/loops/boundary.h"
#include "modeling/parallel.h"

namespace soapwire {
namespace {

/// How closely the cells that bound the roots follow a patch, as a share of the network's size. It trades the time to
/// make them against the roots left to find, and has no effect on the answers.
constexpr double cell_deviation = 2e-4;

std::shared_ptr<const gwn::Sheet> make_sheet(const std::shared_ptr<const bem::Patch>& patch, double size,
                                             double contact) {
    bem::Tessellation guide = bem::tessellate_to_deviation(*patch, cell_deviation * size + contact);
    gwn::PatchCells cells{{}, guide.rim_size, std::move(guide.loop_points), std::move(guide.triangles)};
    cells.corners.reserve(guide.vertices.size());
    for (const bem::PatchVertex& vertex : guide.vertices) {
        cells.corners.push_back({vertex.uv, vertex.position});
    }
    gwn::SurfaceMap map;
    if (!patch->is_flat()) {
        map = [patch](const Vec2& uv) {
            const bem::SurfacePoint point = patch->at(uv);
            return gwn::SurfacePoint{point.position, point.derivative};
        };
    }
    return std::make_shared<const gwn::PatchSheet>(std::move(map), std::move(cells), contact);
}

}  // namespace

Solid span_loops(Network network, LoopSet loops, const SurfaceOptions& options, const Progress& progress) {
    Solid solid{std::move(network), std::move(loops.loops), {}, {}, {}};
    const double size = solid.network.size();
    const double contact = gwn::contact_distance(solid.bounds());
    const bem::SpanOptions span_options{options.surface, options.tolerance * size + contact};
    solid.patches.resize(solid.loops.size());
    std::vector<std::shared_ptr<const gwn::Sheet>> sheets(solid.loops.size());
    Warnings notes(solid.loops.size());
    for_each_index(solid.loops.size(), progress, [&](std::size_t i) {
        Loop& loop = solid.loops[i];
        if (loop.open) {
            return;
        }
        try {
            auto patch = std::make_shared<const bem::Patch>(span(bem::Loop(points(solid.network, loop)), span_options));
            const std::vector<double> errors = patch->node_errors();
            if (const double error = errors.empty() ? 0 : std::ranges::max(errors); error > span_options.tolerance) {
                notes[i] = fmt::format("the patch of loop {} reaches a tolerance of only {:.1e}", i, error / size);
            }
            sheets[i] = make_sheet(patch, size, contact);
            solid.patches[i] = std::move(patch);
        } catch (const bem::DegenerateLoop& cause) {
            loop.open = true;
            notes[i] = left_open(LoopId{i}, cause.what());
        }
    });
    std::erase(sheets, nullptr);
    std::erase(notes, "");
    for (const Warnings* stage : {&solid.network.warnings, &loops.warnings, &notes}) {
        solid.warnings.insert(solid.warnings.end(), stage->begin(), stage->end());
    }
    solid.shape =
        std::make_shared<const gwn::Shape>(std::move(sheets), boundary_polygons(solid.network, solid.loops), contact);
    return solid;
}

Solid make_solid(const Network& network, const LoopOptions& loop_options, const SurfaceOptions& options) {
    return span_loops(network, find_loops(network, loop_options), options);
}

double winding_number(const Solid& solid, const Vec3& point, Method method) {
    return gwn::winding_number(*solid.shape, point, method);
}

std::vector<double> winding_numbers(const Solid& solid, std::span<const Vec3> points, Method method,
                                    const Progress& progress) {
    constexpr std::size_t batch = 64;
    std::vector<double> values(points.size());
    for_each_index((points.size() + batch - 1) / batch, progress, [&](std::size_t first) {
        for (std::size_t i = first * batch; i < std::min(points.size(), (first + 1) * batch); ++i) {
            values[i] = winding_number(solid, points[i], method);
        }
    });
    return values;
}

}  // namespace soapwire
