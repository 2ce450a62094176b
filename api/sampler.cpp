#include "soapwire/sampler.h"

#include "api/shape_data.h"
#include "api/voxels_data.h"
#include "modeling/io/project/project.h"
#include "modeling/io/project/project_output.h"
#include "modeling/io/text/text.h"
#include "modeling/io/volumes/volume_export.h"
#include "modeling/scene/edit/up_axis.h"
#include "modeling/scene/losses.h"
#include "modeling/scene/scene_parts.h"
#include "modeling/volume/why_empty.h"

namespace soapwire {
namespace {

int axis_number(UpAxis axis) {
    return axis == UpAxis::y ? 1 : 2;
}

Scene with_grid_options(Scene scene, const GridOptions& options) {
    for (const double edge : {options.voxel_size.value_or(1), options.layer_height.value_or(1)}) {
        if (!(edge > 0 && edge <= largest_number)) {
            throw Error("a voxel size or a layer height must be finite and above 0");
        }
    }
    if (options.resolution && options.voxel_size) {
        throw Error("a grid has either a resolution or a voxel size, and not both");
    }
    Sampling& sampling = scene.sampling;
    if (options.resolution || options.voxel_size) {
        sampling.resolution = checked_resolution(options.resolution.value_or(sampling.resolution));
        sampling.voxel_size = options.voxel_size;
    }
    sampling.bounds = options.bounds ? checked_box(*options.bounds) : sampling.bounds;
    sampling.layer_height = options.layer_height ? options.layer_height : sampling.layer_height;
    scene.up_axis = options.up ? axis_number(*options.up) : scene.up_axis;
    return options.output_up ? turn_to_up_axis(std::move(scene), axis_number(*options.output_up)) : scene;
}

/// Evaluates `scene`, which is the shape's own with other grid options.
EvaluatedScene evaluated_for_grid(const Shape& shape, const Scene& scene, const Progress& progress) {
    if (shape.has_sources()) {
        return reevaluate_scene(scene, shape.data().shapes, progress);
    }
    const Placement& turn = scene.root.placement;
    return {{}, turn == Placement() ? shape.data().csg : shape.data().csg.moved(turn.affine())};
}

}  // namespace

struct Sampler::Data {
    Scene scene;
    /// Has only a CSG tree if the shape lacks its sources.
    EvaluatedScene evaluated;
    Grid grid;

    const CsgNode& csg() const { return evaluated.require_csg(); }
};

Sampler::Sampler(const Shape& shape, const GridOptions& options, const Progress& progress) {
    with_own_errors([&] {
        Scene scene = with_grid_options(shape.data().scene, options);
        EvaluatedScene evaluated = evaluated_for_grid(shape, scene, progress);
        const Grid grid = scene.sampling.grid(evaluated.require_csg().bounds);
        data_ = std::make_shared<const Data>(Data{std::move(scene), std::move(evaluated), grid});
    });
}

Voxels Sampler::voxels_of(Voxels::Data data) {
    return Voxels(std::make_shared<const Voxels::Data>(std::move(data)));
}

VoxelGrid Sampler::grid() const {
    return plain_grid(data_->grid);
}

ExportOptions Sampler::export_options() const {
    const AutoLength simplify = data_->scene.sampling.simplify.value_or(AutoLength());
    return {.y_up = data_->scene.up_axis == 1,
            .simplify = simplify.is_auto ? std::nullopt : std::optional(simplify.value)};
}

Voxels Sampler::voxels(const Progress& progress) const {
    return voxels_of({voxelize(data_->csg(), data_->grid, {Method::one_shot, progress})});
}

Voxels Sampler::field(std::span<float> values, const Progress& progress) const {
    require_value_per_voxel(data_->grid, values.size());
    const VolumeOptions options = volume_options({.field = true, .progress = progress});
    auto next = values.begin();
    return voxels_of({VolumeSampler{data_->csg(), data_->grid, options}.field(
        [&](const FieldSlab& slab) { next = std::ranges::copy(slab.values, next).out; })});
}

SampledMesh Sampler::mesh(std::optional<double> simplify, const Progress& progress) const {
    const VolumeOptions options = volume_options({.progress = progress, .simplify = simplify});
    const VolumeSampler sampler{data_->csg(), data_->grid, options};
    Volume volume = sampler.voxels_to_mesh();
    TriangleMesh surface = sampler.simplified_mesh(volume);
    std::vector<Point> vertices(surface.vertices.size());
    std::ranges::transform(surface.vertices, vertices.begin(), plain_point);
    return {std::move(vertices), std::move(surface.triangles), voxels_of({std::move(volume)})};
}

Voxels Sampler::write(const std::filesystem::path& path, const ExportOptions& options) const {
    VolumeOptions own = volume_options(options);
    own.unit = data_->scene.unit;
    own.parts = data_->evaluated.shapes.empty() ? own.parts : solid_parts(data_->scene, data_->evaluated);
    if (!is_project(path)) {
        VolumeOutput output(path);
        Voxels written = voxels_of({output.write(data_->csg(), data_->grid, own)});
        output.commit();
        return written;
    }
    if (data_->evaluated.shapes.empty() || options.field || options.level_set) {
        throw Error(fmt::format("{}: a project holds no field, no level set, and no shape that has lost its sources",
                                path.string()));
    }
    Scene scene = data_->scene;
    scene.require_in_range();
    if (own.simplify != scene.sampling.simplify.value_or(AutoLength())) {
        scene.sampling.simplify = own.simplify;
    }
    ProjectOutput project(path);
    project.write(scene);
    Voxels inside = voxels(options.progress);
    project.commit();
    return inside;
}

VoxelReport Sampler::report(const Voxels& voxels) const {
    const Volume& volume = voxels.data_->volume;
    const Losses losses = find_losses(data_->scene, data_->evaluated, volume);
    VoxelReport result{losses.pieces, data_->evaluated.shapes.empty() ? std::nullopt : std::optional(losses.lost),
                       losses.warnings()};
    if (volume.count() == 0) {
        const bool is_inside_out = std::ranges::count(losses.parts, Loss::Kind::inside_out, &Loss::kind) > 0;
        result.warnings.insert(
            result.warnings.begin(),
            "no voxel is inside: " + (is_inside_out ? "the surface is inside out, or its faces are doubled or flipped"
                                                    : why_empty(data_->csg(), data_->grid)));
    }
    return result;
}

}  // namespace soapwire
