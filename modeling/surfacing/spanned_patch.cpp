#include "modeling/surfacing/spanned_patch.h"

#include "bem/tessellation.h"
#include "geometry/surface_fitting.h"
#include "gwn/surfaces/patch/patch_sheet.h"

namespace soapwire {
namespace {

/// How closely the cells that bound the roots follow a patch, as a share of the network's size. It trades the time to
/// make them against the roots left to find, and has no effect on the answers.
constexpr double cell_deviation = 2e-4;

std::shared_ptr<const gwn::Sheet> make_sheet(const std::shared_ptr<const bem::Patch>& patch, bem::Tessellation guide,
                                             const PatchPrecision& precision) {
    gwn::PatchCells cells{
        {{}, std::move(guide.triangles)}, static_cast<const RimNumbering&>(guide), std::move(guide.loop_points)};
    cells.vertices.reserve(guide.vertices.size());
    for (const DomainVertex& vertex : guide.vertices) {
        cells.vertices.push_back({vertex.uv, vertex.position});
    }
    gwn::SurfaceMap map;
    if (!patch->is_flat()) {
        map = [patch](const Vec2& uv) { return patch->at(uv); };
    }
    return std::make_shared<const gwn::PatchSheet>(std::move(map), std::move(cells), precision.contact);
}

}  // namespace

PatchPrecision PatchPrecision::of(const Network& network, const SurfaceOptions& options) {
    return {options, network.size(), network.curves.empty() ? 0 : gwn::contact_distance(network.bounds())};
}

double PatchPrecision::bulge_margin() const {
    return 1.5 * cell_deviation * size;
}

SpannedPatch span_patch(const PatchRequest& request, const PatchPrecision& precision, const Checkpoint& checkpoint,
                        const bem::Patch* earlier) {
    const bem::SpanOptions options{precision.options.kind,
                                   precision.options.tolerance * precision.size + precision.contact, checkpoint};
    const auto patch =
        std::make_shared<const bem::Patch>(span_face(request, options, exact_fit * precision.size, earlier));
    bem::Tessellation guide =
        bem::tessellate_to_deviation(*patch, cell_deviation * precision.size + precision.contact, checkpoint);
    std::shared_ptr<std::vector<Vec3>> bulge;
    if (patch->may_bulge()) {
        bulge = std::make_shared<std::vector<Vec3>>();
        for (std::size_t i = guide.rim_size; i < guide.vertices.size(); ++i) {
            bulge->push_back(guide.vertices[i].position);
        }
    }
    return {patch, make_sheet(patch, std::move(guide), precision), patch->error() / options.tolerance, bulge};
}

}  // namespace soapwire
