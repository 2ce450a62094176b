// The commands that tell about a sketch's curves, loops and patches.
#include <fmt/format.h>

#include "app/cli/commands.h"
#include "modeling/io/curve.h"
#include "modeling/io/cycle.h"
#include "modeling/io/mesh.h"
#include "modeling/io/obj.h"
#include "modeling/loops/boundary.h"

namespace soapwire::cli {
namespace {

Json network_counts(const Network& network) {
    return {{"curves", network.curves.size()}, {"junctions", network.junctions.size()}};
}

/// A repair, or a curve that was set aside.
struct Finding {
    std::string_view kind;
    Vec3 place;
    double distance = 0;
};

std::vector<Finding> findings(const Solid& solid) {
    constexpr std::array<std::string_view, 6> kinds{"gap",     "t-junction", "crossing",
                                                    "cluster", "overshoot",  "duplicate"};
    std::vector<Finding> found;
    for (const Repair& repair : solid.network.repairs) {
        found.push_back({kinds[index(repair.kind)], repair.place, repair.distance});
    }
    for (const UnusedCurve& unused : unused_curves(solid.network, solid.loops)) {
        const Polyline& curve = solid.network[unused.curve].points;
        found.push_back({unused.is_dangling ? "dangling" : "bridge", resample(curve, 2)[1], length(curve)});
    }
    return found;
}

}  // namespace

void run_info(Job& job) {
    const Solid solid = job.solid();
    const Network& network = solid.network;
    const std::size_t boundary = count_boundary_curves(network, solid.loops);
    const auto open = static_cast<std::size_t>(std::ranges::count(solid.loops, true, &Loop::open));
    std::size_t flat = 0;
    std::size_t elements = 0;
    for (const auto& patch : solid.patches) {
        flat += static_cast<std::size_t>(patch && patch->is_flat());
        elements += patch && !patch->is_flat() ? patch->domain().size() : 0;
    }
    const Box3 box = solid.bounds();

    Json result = network_counts(network);
    result["strokes"] = network.routes.size();
    result["loops"] = solid.loops.size();
    result["open_loops"] = open;
    result["boundary_curves"] = boundary;
    result["bounds"] = Json::array({to_json(box.min()), to_json(box.max())});

    std::string text = fmt::format("{}\n", job.arguments.inputs.front());
    const auto add_row = [&](std::string_view name, const std::string& value) {
        text += fmt::format("  {:<10}{}\n", name, value);
    };
    add_row("read", counted(network.routes.size(), "stroke"));
    add_row("bounds", fmt::format("{} to {}", describe(box.min()), describe(box.max())));
    add_row("network", counted(network.curves.size(), "curve") + ", " + counted(network.junctions.size(), "junction"));
    add_row("loops", fmt::format("{} filled, {} open", solid.loops.size() - open, open));
    add_row("patches", fmt::format("{} flat, {} curved with {}", flat, solid.loops.size() - open - flat,
                                   counted(elements, "boundary element")));
    add_row("boundary", boundary > 0 ? counted(boundary, "curve")
                                     : (open < solid.loops.size() ? "none: the surface is closed" : "none"));
    const std::vector<Finding> repairs = findings(solid);
    add_row("repairs", repairs.empty() ? "none" : std::to_string(repairs.size()));
    result["repairs"] = Json::array();
    for (const auto& [kind, place, distance] : repairs) {
        result["repairs"].push_back({{"kind", kind}, {"place", to_json(place)}, {"distance", distance}});
        text += fmt::format("    {:<11}{:>9.3g}  at {}\n", kind, distance, describe(place));
    }
    job.answer(std::move(result), text);
}

void run_loops(Job& job) {
    const Network network = job.network();
    const std::vector<Loop> loops = job.loops(network).loops;
    if (!job.arguments.output.empty()) {
        OutputFile file(job.arguments.output);
        write_cycle(file.stream(), loops);
        file.commit();
    }
    Json result = network_counts(network);
    result["boundary_curves"] = count_boundary_curves(network, loops);
    result["loops"] = Json::array();
    std::string table = fmt::format("{:>5}  {:<6}  {:>10}  {}\n", "loop", "state", "length", "curves of the file");
    for (std::size_t i = 0; i < loops.size(); ++i) {
        const std::vector<std::size_t> strokes = sources(network, loops[i]);
        table += fmt::format("{:>5}  {:<6}  {:>10.4g}  {}\n", i, loops[i].open ? "open" : "filled",
                             length(network.trace(loops[i].steps)), fmt::join(strokes, " "));
        if (job.arguments.json) {
            Json outline = Json::array();
            std::ranges::transform(points(network, loops[i]), std::back_inserter(outline), to_json);
            result["loops"].push_back({{"sources", strokes}, {"open", loops[i].open}, {"points", std::move(outline)}});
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
    const Solid solid = job.solid();
    const SurfaceMesh mesh = [&] {
        ProgressBar bar("Tessellating", job.arguments.quiet);
        return tessellate(solid, job.arguments.samples.value_or(default_samples), std::ref(bar));
    }();
    if (mesh.groups.empty()) {
        job.warn("the mesh is empty: every loop is open");
    }
    write_mesh(file, mesh);
    file.commit();
    job.report(
        {{"patches", mesh.groups.size()}, {"vertices", mesh.vertices.size()}, {"triangles", mesh.triangle_count()}},
        fmt::format("Wrote {}: {}, {}", job.arguments.output, counted(mesh.groups.size(), "patch", "patches"),
                    counted(mesh.triangle_count(), "triangle")));
}

void run_convert(Job& job) {
    OutputFile file(job.arguments.output);
    const Network network = job.network();
    (extension(file.path()) == ".obj" ? write_obj : write_curve)(file.stream(), network);
    file.commit();
    job.report(network_counts(network),
               fmt::format("Wrote {}: {}", job.arguments.output, counted(network.curves.size(), "curve")));
}

}  // namespace soapwire::cli
