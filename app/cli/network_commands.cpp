// The commands that tell about a sketch's curves, loops and patches.
#include <fmt/format.h>

#include "app/cli/commands.h"
#include "modeling/io/curves/curve.h"
#include "modeling/io/curves/cycle.h"
#include "modeling/io/meshes/obj.h"
#include "modeling/io/meshes/surface_export.h"
#include "modeling/io/project/project.h"
#include "modeling/io/project/project_output.h"
#include "modeling/loops/boundary.h"
#include "modeling/scene/flattened_scene.h"

namespace soapwire::cli {
namespace {

Json network_counts(const Network& network) {
    return {{"curves", network.curves.size()}, {"junctions", network.junctions.size()}};
}

/// Gathers the scene's curves and loops. Warns of skipped meshes and surfaces, or throws if there is nothing else.
FlattenedSketches curves_of(const Scene& scene, Job& job) {
    FlattenedSketches all = flatten(scene);
    for (const Node* shape : scene.visible_shapes()) {
        if (const auto* const imported = std::get_if<ShapeSource::Imported>(&shape->source->geometry)) {
            const std::string note =
                fmt::format("{}: skipped {}", job.arguments.inputs.front(), (*imported)->summary());
            if (all.network.curves.empty()) {
                throw Error(note + ", and it has no curves (--wireframe takes the edges of faces as curves)");
            }
            job.warn(note);
        }
    }
    return all;
}

}  // namespace

void run_loops(Job& job) {
    const auto [network, loops] = curves_of(job.scene(), job);
    if (!job.arguments.output.empty()) {
        OutputFile file(job.arguments.output);
        write_cycle(file.stream(), loops);
        file.commit();
    }
    Json result = network_counts(network);
    result["boundary_curves"] = count_boundary_curves(network, loops);
    result["loops"] = Json::array();
    std::vector<std::size_t> face_numbers(loops.size());
    for (std::size_t number = 0; const std::vector<std::size_t>& face : faces_of(loops)) {
        std::ranges::for_each(face, [&](std::size_t loop) { face_numbers[loop] = number; });
        ++number;
    }
    std::string table = fmt::format("{:>5}  {:<6}  {:>10}  {}\n", "loop", "state", "length", "curves of the file");
    for (std::size_t i = 0; i < loops.size(); ++i) {
        const std::vector<std::size_t> strokes = sources(network, loops[i]);
        const std::string role =
            loops[i].face > 0 ? fmt::format("  ({} of face {})", loops[i].is_hole ? "a hole" : "a rim", face_numbers[i])
                              : "";
        table += fmt::format("{:>5}  {:<6}  {:>10.4g}  {}{}\n", i, loops[i].open ? "open" : "filled",
                             length(network.trace(loops[i].steps)), fmt::join(strokes, " "), role);
        if (job.arguments.json) {
            Json outline = Json::array();
            std::ranges::transform(points(network, loops[i]), std::back_inserter(outline), to_json);
            result["loops"].push_back({{"sources", strokes},
                                       {"open", loops[i].open},
                                       {"face", face_numbers[i]},
                                       {"points", std::move(outline)}});
        }
    }
    if (job.arguments.output.empty()) {
        job.answer(std::move(result), table);
    } else {
        job.report(std::move(result), fmt::format("Wrote {}: {}", job.arguments.output, counted(loops.size(), "loop")));
    }
}

void run_surface(Job& job) {
    OutputFile file(job.arguments.output);
    const Scene scene = job.scene();
    const EvaluatedScene evaluated = job.evaluate(scene);
    const SurfaceCounts counts = [&] {
        ProgressBar bar("Tessellating", job.arguments.quiet);
        return write_surface(file, scene, evaluated, job.arguments.samples.value_or(default_samples), std::ref(bar));
    }();
    if (counts.patches == 0) {
        job.warn("the mesh is empty: every loop is open");
    }
    file.commit();
    job.report({{"patches", counts.patches}, {"vertices", counts.vertices}, {"triangles", counts.triangles}},
               fmt::format("Wrote {}: {}, {}", job.arguments.output, counted(counts.patches, "patch", "patches"),
                           counted(counts.triangles, "triangle")));
}

void run_convert(Job& job) {
    const std::string& path = job.arguments.output;
    if (is_project(path)) {
        ProjectOutput project(path);
        const Scene scene = job.scene();
        const Network network = flatten(scene).network;
        project.write(scene);
        project.commit();
        job.report(network_counts(network),
                   fmt::format("Wrote {}: {}", path, counted(scene.visible_shapes().size(), "shape")));
        return;
    }
    OutputFile file(path);
    const Network network = curves_of(job.placed_for_output(job.read()), job).network;
    (extension(path) == ".obj" ? write_obj : write_curve)(file.stream(), network);
    file.commit();
    job.report(network_counts(network), fmt::format("Wrote {}: {}", path, counted(network.curves.size(), "curve")));
}

}  // namespace soapwire::cli
