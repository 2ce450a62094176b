#include "modeling/render/preview/previewer.h"

#include "modeling/csg/csg_sampling.h"
#include "modeling/render/slice_picture.h"
#include "modeling/volume/why_empty.h"

namespace soapwire {
namespace {

constexpr int coarse_slice = 160;
constexpr int fine_slice = 640;

/// The scene's grid, or if that has more than `most` voxels a side, a coarser one over the same region.
Grid grid_up_to(Sampling sampling, const Box3& model, int most) {
    sampling.layer_height.reset();
    const double side = sampling.bounds.value_or(model).sizes().maxCoeff();
    if ((sampling.voxel_size ? side / *sampling.voxel_size : sampling.resolution) > most) {
        sampling = {most, {}, sampling.bounds};
    }
    return sampling.grid(model);
}

bool is_same_grid(const Grid& a, const Grid& b) {
    return a.origin == b.origin && a.voxel_size == b.voxel_size && a.shape == b.shape;
}

std::shared_ptr<const Probe> probe_at(const EvaluatedScene& evaluated, const Vec3& point, NodeId shape) {
    const auto chosen = std::ranges::find(evaluated.shapes, shape, &EvaluatedShape::node);
    const EvaluatedShape& shown = chosen != evaluated.shapes.end() ? *chosen : evaluated.shapes.front();
    return std::make_shared<const Probe>(
        Probe{point, winding_number(*evaluated.csg, point), shown.node, {*shown.surface, point}});
}

}  // namespace

void Previewer::run(const PreviewRequest& request, const std::function<void(const Preview&)>& publish,
                    const Checkpoint& checkpoint) {
    const Progress progress = [&](double /*share*/) { checkpoint(); };
    Preview preview{Preview::Stage::curves,
                    request.scene,
                    render_meshes_.sketch(request.scene),
                    request.scene.bounds(),
                    {},
                    {},
                    {},
                    {}};
    publish(preview);

    preview.scene = settled(request.scene, checkpoint);
    EvaluatedScene evaluated = evaluator_.build(preview.scene, progress);
    preview.render_meshes = render_meshes_.build(evaluated, evaluator_.patches(), progress);
    preview.bounds = evaluated.csg ? preview.bounds.merged(evaluated.csg->bounds) : preview.bounds;
    preview.stage = Preview::Stage::patches;
    publish(preview);

    if (sampled_.root != preview.scene.root || sampled_.sampling != preview.scene.sampling) {
        sampled_ = preview.scene;
        voxels_.reset();
        solid_.reset();
        report_.reset();
    }
    if (request.voxels || request.solid || request.slice || request.probe) {
        evaluated = evaluator_.finish(preview.scene, checkpoint);
        preview.bounds = evaluated.csg ? preview.bounds.merged(evaluated.csg->bounds) : preview.bounds;
    }
    if (evaluated.csg && request.probe) {
        preview.probe = probe_at(evaluated, *request.probe, request.probed);
    }
    for (const Preview::Stage stage : {Preview::Stage::coarse, Preview::Stage::fine}) {
        preview.stage = stage;
        try {
            sample(request, evaluated, progress, preview);
            if (request.losses && stage == Preview::Stage::fine) {
                check(checkpoint, preview);
            }
        } catch (const std::invalid_argument& error) {
            preview.why_no_voxels = error.what();
        }
        publish(preview);
    }
}

void Previewer::sample(const PreviewRequest& request, const EvaluatedScene& evaluated, const Progress& progress,
                       Preview& preview) {
    if (!evaluated.csg) {
        return;
    }
    const CsgNode& csg = *evaluated.csg;
    const bool is_fine = preview.stage == Preview::Stage::fine;
    if (request.slice) {
        const Grid grid =
            Grid::around(slice_picture_bounds(csg.bounds, request.slice->axis), is_fine ? fine_slice : coarse_slice);
        preview.slice = std::make_shared<const Slice>(
            slice(csg, grid, request.slice->axis, request.slice->at, {Method::interpolated, progress}));
    }
    const Sampling& sampling = preview.scene.sampling;
    if (request.voxels) {
        if (!voxels_ || !is_same_grid(voxels_->grid, grid_up_to(sampling, csg.bounds, finest))) {
            const Grid grid = grid_up_to(sampling, csg.bounds, is_fine ? finest : coarse);
            voxels_ = std::make_shared<const VoxelMesh>(voxel_mesh(voxelize(csg, grid, {Method::one_shot, progress})));
        }
        preview.voxels = voxels_;
        preview.why_no_voxels = voxels_->inside == 0 ? why_empty(csg, voxels_->grid) : "";
    }
    if (request.solid) {
        const Sampling dense{fine_solid, sampling.voxel_size, sampling.bounds};
        if (!solid_ || !is_same_grid(solid_->grid, grid_up_to(dense, csg.bounds, fine_solid))) {
            const Grid grid = grid_up_to(dense, csg.bounds, is_fine ? fine_solid : coarse_solid);
            solid_ = std::make_shared<const SolidView>(
                solid_view(csg, voxelize(csg, grid, {Method::one_shot, progress}), progress));
        }
        preview.solid = solid_;
        preview.why_no_voxels = is_fine && solid_->mesh->triangles.empty() ? why_empty(csg, solid_->grid) : "";
    }
}

void Previewer::check(const Checkpoint& checkpoint, Preview& preview) {
    if (!report_) {
        const EvaluatedScene evaluated = evaluator_.finish(preview.scene, checkpoint);
        LossReport report;
        if (evaluated.csg) {
            const Volume volume =
                voxelize(*evaluated.csg, grid_up_to(preview.scene.sampling, evaluated.csg->bounds, finest),
                         {Method::one_shot, [&](double /*share*/) { checkpoint(); }});
            report = {find_losses(preview.scene, evaluated, volume).parts, volume.grid().voxel_size};
            std::ranges::move(loose_pieces(volume), std::back_inserter(report.losses));
        }
        report_ = std::make_shared<const LossReport>(std::move(report));
    }
    preview.report = report_;
}

}  // namespace soapwire
