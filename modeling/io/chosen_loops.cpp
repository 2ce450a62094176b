#include "modeling/io/chosen_loops.h"

#include "modeling/common/parallel.h"
#include "modeling/io/curves/cycle.h"
#include "modeling/io/project/project.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/tree.h"

namespace soapwire {
namespace {

/// Returns those of `indices` that fall among the `count` items after the first `seen`, renumbered from 0. Adds `count`
/// to `seen`.
std::set<std::size_t> take_indices(const std::vector<std::size_t>& indices, std::size_t count, std::size_t& seen) {
    std::set<std::size_t> own;
    for (const std::size_t i : indices) {
        if (i >= seen && i < seen + count) {
            own.insert(i - seen);
        }
    }
    seen += count;
    return own;
}

void require_indices_below(const std::vector<std::size_t>& indices, std::size_t count, const std::string& prefix,
                           std::string_view noun) {
    if (!indices.empty() && std::ranges::max(indices) >= count) {
        throw UnknownIndex(fmt::format("{}there is no {} {}: the sketch has {}, numbered from 0", prefix, noun,
                                       std::ranges::max(indices), counted(count, noun)));
    }
}

/// Finds a sketch's loops, or reads them from `cycle_file` if that is not empty. Throws Error if there are none.
void require_loops(EditableSketch& sketch, const std::filesystem::path& cycle_file, const std::string& prefix,
                   const Checkpoint& checkpoint, const Progress& progress) {
    LoopOptions options{{}, {}, sketch.choices, checkpoint, progress};
    if (!cycle_file.empty()) {
        options.given = read_cycle(cycle_file, sketch.network);
    }
    try {
        LoopSet found = find_loops(sketch.network, options);
        sketch.loops = std::move(found.loops);
        sketch.loop_warnings = std::move(found.warnings);
    } catch (const Error& error) {
        throw Error(prefix + error.what());
    }
}

}  // namespace

Scene with_chosen_loops(Scene scene, const LoopRequest& request, const std::filesystem::path& file,
                        const Checkpoint& checkpoint, const Progress& progress) {
    const std::string prefix = file.empty() ? "" : file.string() + ": ";
    NodeIds shapes;
    std::ranges::transform(scene.visible_shapes(), std::back_inserter(shapes), &Node::id);
    if (!request.cycle_file.empty() && (shapes.size() != 1 || !scene.find(shapes.front())->source->is_sketch())) {
        throw Error(prefix + "a file of loops needs one sketch, and no mesh, surface or other shape");
    }
    std::size_t curves = 0;
    std::size_t loops = 0;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        const NodeId shape = shapes[i];
        const Progress own = nth_share(progress, i, shapes.size());
        const std::shared_ptr<const ShapeSource> source = scene.find(shape)->source;
        if (!source->is_sketch()) {
            continue;
        }
        EditableSketch sketch = source->sketch();
        for (const std::size_t stroke : take_indices(request.boundary, sketch.network.routes.size(), curves)) {
            for (const Step step : sketch.network.routes[stroke]) {
                sketch.choices.patches[step.curve] = 1;
                sketch.loops.reset();
            }
        }
        if (!sketch.is_painted && (!request.cycle_file.empty() || (!is_project(file) && !is_thickened(*source)))) {
            require_loops(sketch, request.cycle_file, prefix, checkpoint, own);
        }
        sketch = settled(std::move(sketch), checkpoint, own);
        for (const std::size_t loop : take_indices(request.open, sketch.loops->size(), loops)) {
            if (!(*sketch.loops)[loop].open) {
                Warnings warnings = sketch.loop_warnings;
                sketch = toggle_loop(sketch, (*sketch.loops)[loop]);
                sketch.loop_warnings = std::move(warnings);
            }
        }
        scene = with_sketch(std::move(scene), shape, std::move(sketch));
    }
    require_indices_below(request.boundary, curves, prefix, "curve");
    require_indices_below(request.open, loops, prefix, "loop");
    return settled(std::move(scene), checkpoint);
}

}  // namespace soapwire
