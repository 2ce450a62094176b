// The commands that write a volume: solidify, voxelize, union, intersect and subtract.
#include "app/cli/commands.h"
#include "modeling/io/png.h"
#include "modeling/io/project/project.h"
#include "modeling/io/project/project_output.h"
#include "modeling/io/volumes/volume_export.h"
#include "modeling/render/volume_picture.h"
#include "modeling/scene/losses.h"
#include "modeling/scene/scene_parts.h"
#include "modeling/volume/why_empty.h"

namespace soapwire::cli {

void run_volume(Job& job) {
    const Arguments& arguments = job.arguments;
    std::optional<ProjectOutput> project;
    std::optional<VolumeOutput> output;
    if (is_project(arguments.output)) {
        project.emplace(arguments.output);
    } else {
        output.emplace(arguments.output);
    }
    std::optional<OutputFile> picture;
    if (!arguments.preview.empty()) {
        picture.emplace(arguments.preview);
    }
    const Scene scene = job.scene();
    const EvaluatedScene evaluated = job.evaluate(scene);
    const CsgNode& csg = *evaluated.csg;
    const Grid grid = scene.sampling.grid(csg.bounds);
    std::optional<Stopwatch> watch(job.seconds.evaluate);
    const Volume volume = [&] {
        ProgressBar bar("Evaluating", arguments.quiet);
        const SampleOptions options{job.evaluation(), std::ref(bar)};
        if (project) {
            project->write(scene);
            return voxelize(csg, grid, options);
        }
        return output->write(
            csg, grid,
            {arguments.field, options, [&] { watch.emplace(job.seconds.write); }, arguments.level_set, scene.up_axis,
             scene.sampling.simplify.value_or(AutoLength()), scene.unit, solid_parts(scene, evaluated)});
    }();
    const std::int64_t inside = volume.count();
    const Losses losses = find_losses(scene, evaluated, volume);
    if (inside == 0) {
        job.warn(fmt::format("no voxel is inside: {}",
                             std::ranges::count(losses.parts, Loss::Kind::inside_out, &Loss::kind) > 0
                                 ? "the surface is inside out, or its faces are doubled or flipped"
                                 : why_empty(csg, grid)));
    }
    std::ranges::for_each(losses.warnings(), [&](const std::string& warning) { job.warn(warning); });
    if (picture) {
        write_png(picture->stream(), draw_solid(csg, volume, scene.up_axis));
        picture->commit();
    }
    project ? project->commit() : output->commit();
    watch.reset();
    const double enclosed =
        static_cast<double>(inside) * (grid.layer_height > 0 ? grid.edges().prod() : std::pow(grid.voxel_size, 3));
    const Job::Seconds& seconds = job.seconds;
    job.report({{"shape", grid.shape},
                {"origin", to_json(grid.origin)},
                {"voxel_size", grid.voxel_size},
                {"layer_height", grid.edges().z()},
                {"inside", inside},
                {"volume", enclosed},
                {"pieces", losses.pieces},
                {"lost", losses.lost},
                {"seconds",
                 {{"read", seconds.read},
                  {"loops", seconds.loops},
                  {"surface", seconds.surface},
                  {"evaluate", seconds.evaluate},
                  {"write", seconds.write}}}},
               fmt::format("Wrote {}: {} x {} x {} voxels of size {:.4g}, {} inside, volume {:.4g}, {}{}",
                           arguments.output, grid.shape[0], grid.shape[1], grid.shape[2], grid.voxel_size, inside,
                           enclosed, counted(losses.pieces, "piece"), picture ? "\nWrote " + arguments.preview : ""));
}

}  // namespace soapwire::cli
