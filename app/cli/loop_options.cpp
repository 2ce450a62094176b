#include "app/cli/loop_options.h"

#include "app/cli/console.h"
#include "modeling/io/curves/cycle.h"
#include "modeling/io/project/project.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/tree.h"

namespace soapwire::cli {
namespace {

/// Hands out an option's indices to one shape after another.
class IndexList {
public:
    explicit IndexList(const std::vector<std::size_t>& indices) : indices_(indices) {}

    /// Returns the indices that fall among the next `count` items, renumbered from 0.
    std::set<std::size_t> take(std::size_t count) {
        std::set<std::size_t> own;
        for (const std::size_t i : indices_) {
            if (i >= seen_ && i < seen_ + count) {
                own.insert(i - seen_);
            }
        }
        seen_ += count;
        return own;
    }

    /// Throws WrongCall for an index that no shape took. `pattern` is formatted with the file, that index and the
    /// number of items.
    void require_all_taken(const std::string& file, std::string_view pattern, std::string_view noun) const {
        for (const std::size_t i : indices_) {
            if (i >= seen_) {
                throw WrongCall(fmt::format(fmt::runtime(pattern), file, i, counted(seen_, noun)));
            }
        }
    }

private:
    const std::vector<std::size_t>& indices_;
    std::size_t seen_ = 0;
};

/// Finds a sketch's loops, or reads them from `cycle_file`. Finding none is an error, except in a project, which may
/// have unfinished shapes, and where lone curves get a thickness.
void search(EditableSketch& sketch, const std::string& cycle_file, const std::string& file, bool needs_loops,
            const Progress& progress) {
    if (sketch.is_painted || (cycle_file.empty() && (is_project(file) || !needs_loops))) {
        sketch = settled(
            std::move(sketch), [] {}, progress);
        return;
    }
    LoopOptions options{{}, {}, sketch.choices, [] {}, progress};
    if (!cycle_file.empty()) {
        options.given = read_cycle(cycle_file, sketch.network);
    }
    try {
        LoopSet found = find_loops(sketch.network, options);
        sketch.loops = std::move(found.loops);
        sketch.loop_warnings = std::move(found.warnings);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", file, error.what()));
    }
}

}  // namespace

Scene apply_loop_options(Scene scene, const Arguments& arguments, const std::string& file) {
    NodeIds shapes;
    std::ranges::transform(scene.visible_shapes(), std::back_inserter(shapes), &Node::id);
    if (!arguments.loops.empty() && shapes.size() != 1) {
        throw WrongCall(fmt::format("{}: --loops needs one shape, and the project shows {}", file, shapes.size()));
    }
    IndexList boundary(arguments.boundary);
    IndexList open(arguments.open);
    for (const NodeId shape : shapes) {
        if (!scene.find(shape)->source->is_sketch()) {
            if (!arguments.loops.empty()) {
                throw Error(fmt::format("{}: --loops needs a sketch, and this is a mesh or a surface", file));
            }
            continue;
        }
        EditableSketch sketch = scene.find(shape)->source->sketch();
        for (const std::size_t stroke : boundary.take(sketch.network.routes.size())) {
            for (const Step step : sketch.network.routes[stroke]) {
                sketch.choices.patches[step.curve] = 1;
                sketch.loops.reset();
            }
        }
        ProgressBar bar("Searching", arguments.quiet);
        search(sketch, arguments.loops, file, !is_thickened(*scene.find(shape)->source), std::ref(bar));
        const Warnings warnings = sketch.loop_warnings;
        for (const std::size_t loop : open.take(sketch.loops->size())) {
            sketch = (*sketch.loops)[loop].open ? sketch : toggle_loop(sketch, (*sketch.loops)[loop]);
        }
        sketch.loop_warnings = warnings;
        scene = with_sketch(std::move(scene), shape, std::move(sketch));
    }
    boundary.require_all_taken(file, "{}: there is no curve {} for --boundary: the file has {}, numbered from 0",
                               "curve");
    open.require_all_taken(file, "{}: there is no loop {} to open: the sketch has {}, numbered from 0", "loop");
    return settled(std::move(scene));
}

}  // namespace soapwire::cli
