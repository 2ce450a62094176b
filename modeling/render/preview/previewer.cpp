#include "modeling/render/preview/previewer.h"

#include "modeling/render/slice_picture.h"
#include "modeling/volume/why_empty.h"

namespace soapwire {
namespace {

constexpr int coarse_slice = 160;
constexpr int fine_slice = 640;

/// The scene's grid, or if that has more than `most` voxels a side, a coarser one over the same region.
Grid grid_up_to(Sampling sampling, const Box3& model, int most) {
    const double side = sampling.bounds.value_or(model).sizes().maxCoeff();
    if ((sampling.voxel_size ? side / *sampling.voxel_size : sampling.resolution) > most) {
        sampling = {most, {}, sampling.bounds};
    }
    return sampling.grid(model);
}

bool is_same_grid(const Grid& a, const Grid& b) {
    return a.origin == b.origin && a.voxel_size == b.voxel_size && a.shape == b.shape;
}

std::shared_ptr<const Probe> probe_at(const Model& model, const Vec3& point, NodeId shape) {
    const auto chosen = std::ranges::find(model.parts, shape, &Part::node);
    const Part& part = chosen != model.parts.end() ? *chosen : model.parts.front();
    return std::make_shared<const Probe>(
        Probe{point, winding_number(*model.body, point), part.node, {*part.shape, point}});
}

}  // namespace

void Previewer::run(const PreviewRequest& request, const std::function<void(const Preview&)>& publish,
                    const Checkpoint& checkpoint) {
    const Progress progress = [&](double /*share*/) { checkpoint(); };
    Preview preview{
        Preview::Stage::curves, request.scene, figures_.sketch(request.scene), request.scene.bounds(), {}, {}, {}, {}};
    publish(preview);

    preview.scene = settled(request.scene, checkpoint);
    const Model model = models_.build(preview.scene, progress);
    preview.figures = figures_.build(model, models_.patches(), progress);
    preview.stage = Preview::Stage::patches;
    publish(preview);

    if (model.body && request.probe) {
        preview.probe = probe_at(model, *request.probe, request.probed);
    }
    for (const Preview::Stage stage : {Preview::Stage::coarse, Preview::Stage::fine}) {
        preview.stage = stage;
        try {
            sample(request, model, progress, preview);
        } catch (const std::invalid_argument& error) {
            preview.trouble = error.what();
        }
        publish(preview);
    }
}

void Previewer::sample(const PreviewRequest& request, const Model& model, const Progress& progress, Preview& preview) {
    if (!model.body) {
        return;
    }
    const Body& body = *model.body;
    const bool is_fine = preview.stage == Preview::Stage::fine;
    if (request.slice) {
        const Grid grid =
            Grid::around(slice_picture_bounds(body.bounds, request.slice->axis), is_fine ? fine_slice : coarse_slice);
        preview.slice = std::make_shared<const Slice>(
            slice(body, grid, request.slice->axis, request.slice->at, {Method::interpolated, progress}));
    }
    if (!request.voxels) {
        return;
    }
    const Grid best = grid_up_to(preview.scene.sampling, body.bounds, finest);
    if (!voxels_ || voxelized_ != preview.scene.root || !is_same_grid(voxels_->grid, best)) {
        const Grid grid = is_fine ? best : grid_up_to(preview.scene.sampling, body.bounds, coarse);
        voxels_ = std::make_shared<const VoxelFigure>(draw_voxels(voxelize(body, grid, {Method::one_shot, progress})));
        voxelized_ = preview.scene.root;
    }
    preview.voxels = voxels_;
    preview.trouble = voxels_->inside == 0 ? why_empty(body, voxels_->grid) : "";
}

}  // namespace soapwire
