#include "modeling/volume/volume_sampler.h"

#include "geometry/decimation.h"
#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"

namespace soapwire {
namespace {

/// The automatic error of a simplified mesh, in voxels.
constexpr double usual_simplification = 0.08;

void gather_adding(const CsgNode& csg, std::vector<const CsgNode*>& shapes) {
    if (csg.surface || csg.is_shape) {
        shapes.push_back(&csg);
        return;
    }
    for (std::size_t i = 0; i < csg.operands.size() && (i == 0 || csg.operation == Operation::unite); ++i) {
        gather_adding(csg.operands[i], shapes);
    }
}

}  // namespace

Progress VolumeSampler::progress(double from, double to) const {
    return share_of(options.sampling.progress, from, to);
}

Volume VolumeSampler::voxels(double share) const {
    Volume volume = voxelize(csg, grid, {options.sampling.evaluation.method, progress(0, share)});
    options.sampled();
    return volume;
}

Volume VolumeSampler::voxels_to_mesh() const {
    require_crossings_fit(csg, grid, ProgressRelay(progress(0, 0)).checkpoint());
    return voxels(sampling_share);
}

Volume VolumeSampler::field(const std::function<void(const FieldSlab&)>& receive) const {
    gwn::Evaluation evaluation = options.sampling.evaluation;
    evaluation.method = evaluation.method == Method::one_shot ? Method::interpolated : evaluation.method;
    Volume volume = sample_field(csg, grid, receive, {evaluation, options.sampling.progress});
    options.sampled();
    return volume;
}

SolidMesh VolumeSampler::mesh(const Volume& volume, double share) const {
    return solid_mesh(csg, volume, progress(sampling_share, share));
}

TriangleMesh VolumeSampler::simplified_mesh(const Volume& volume) const {
    if (!options.simplify.is_on()) {
        return mesh(volume);
    }
    const double error =
        options.simplify.is_auto ? usual_simplification * grid.edges().minCoeff() : options.simplify.value;
    const SolidMesh whole = mesh(volume, 0.5);
    ProgressRelay relay(progress(0.5, 1));
    return decimated(whole, error, relay.checkpoint());
}

std::vector<const CsgNode*> VolumeSampler::adding_leaves() const {
    std::vector<const CsgNode*> leaves;
    gather_adding(csg, leaves);
    return leaves;
}

std::vector<Volume> VolumeSampler::leaf_voxels(double share) const {
    const std::vector<const CsgNode*> leaves = adding_leaves();
    const auto reached = [&](std::size_t done) { return share + (1 - share) * done / leaves.size(); };
    std::vector<Volume> volumes;
    volumes.reserve(leaves.size());
    for (std::size_t i = 0; i < leaves.size(); ++i) {
        volumes.push_back(voxelize(*leaves[i], grid, {Method::one_shot, progress(reached(i), reached(i + 1))}));
    }
    return volumes;
}

}  // namespace soapwire
