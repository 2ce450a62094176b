#include <fmt/format.h>

#include "modeling/io/project/project.h"
#include "modeling/render/preview/previewer.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/tree.h"
#include "tests/bench/bench.h"
#include "tests/support/shapes.h"

namespace soapwire::bench {
namespace {

void preview(Previewer& previewer, const Scene& shown) {
    previewer.run({shown, true, {}, {}, {}}, [](const Preview& /*stage*/) {});
}

std::filesystem::path dragged_file() {
    const auto files = test::data_files("networks", "enterprise.curve");
    return files.empty() ? test::example("boat.obj") : files.front();
}

/// Drags each junction in turn a few steps, and returns the times of the steps, ascending.
std::vector<double> drag_times(const Scene& scene) {
    constexpr int steps = 3;
    const Node& shape = *scene.visible_shapes().front();
    Previewer previewer;
    const Vec3 stride = 0.005 * shape.source->sketch().network.size() * Vec3(1, 2, 2) / 3;
    std::vector<double> times;
    for (std::size_t junction = 0; junction < shape.source->sketch().network.junctions.size(); ++junction) {
        preview(previewer, scene);
        for (int step = 1; step <= steps; ++step) {
            const auto move = [&] {
                const EditableSketch moved =
                    move_junctions(shape.source->sketch(), {JunctionId{junction}}, step * stride);
                preview(previewer, with_sketch(scene, shape.id, moved));
            };
            times.push_back(best_time(move, 1));
        }
    }
    std::ranges::sort(times);
    return times;
}

void time_drags(const std::string& name, const Scene& scene) {
    const double from_nothing = best_time([&] {
        Previewer fresh;
        preview(fresh, scene);
    });
    const std::vector<double> times = drag_times(scene);
    const double median = times[times.size() / 2];
    fmt::print("{:<24}{:>7}{:>10.1f}{:>10.1f}{:>10.1f}{:>14.1f}{:>8.1f}\n", name, times.size(), 1e3 * median,
               1e3 * times[times.size() * 95 / 100], 1e3 * times.back(), 1e3 * from_nothing, from_nothing / median);
}

}  // namespace

double median_drag_time(bool is_smooth) {
    const Scene scene = settled(read_scene(dragged_file()));
    const Node& shape = scene.root.children.front();
    const std::vector<double> times = drag_times(
        with_source(scene, shape.id, {shape.source->geometry, {is_smooth ? PatchKind::smooth : PatchKind::minimal}}));
    return times[times.size() / 2];
}

void run_drag() {
    const std::filesystem::path file = dragged_file();
    const Scene scene = settled(read_scene(file));
    EditableSketch sketch = scene.root.children.front().source->sketch();
    for (const LoopId loop : test::longest_loops(sketch.network, sketch.loops.value())) {
        sketch.loops->at(index(loop)).open = true;
    }
    fmt::print("From a junction's move to new patches and 128 voxels a side, ready to draw, in ms\n");
    fmt::print("{:<24}{:>7}{:>10}{:>10}{:>10}{:>14}{:>8}\n", "", "moves", "median", "95%", "worst", "from nothing",
               "ratio");
    time_drags(file.stem(), scene);
    time_drags(file.stem().string() + ", 2 holes", with_sketch(scene, scene.root.children.front().id, sketch));
}

}  // namespace soapwire::bench
