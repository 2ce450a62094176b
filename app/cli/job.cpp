#include "app/cli/job.h"

#include <iostream>
#include <utility>

#include "app/cli/console.h"
#include "app/cli/shape_options.h"
#include "modeling/io/chosen_loops.h"
#include "modeling/io/project/project.h"
#include "modeling/io/svg/svg.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/sizing.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/edit/up_axis.h"

namespace soapwire::cli {
namespace {

/// Applies --loops, --boundary and --open, and finds the loops that are still to be found.
Scene apply_loop_options(Scene scene, const Arguments& arguments, const std::string& file) {
    if (const std::size_t shapes = scene.visible_shapes().size(); !arguments.loops.empty() && shapes != 1) {
        throw WrongCall(fmt::format("{}: --loops needs one shape, and the project shows {}", file, shapes));
    }
    ProgressBar bar("Searching", arguments.quiet);
    try {
        return with_chosen_loops(
            std::move(scene), {arguments.loops, arguments.open, arguments.boundary}, file, [] {}, std::ref(bar));
    } catch (const UnknownIndex& error) {
        throw WrongCall(error.what());
    }
}

}  // namespace

Json to_json(const Vec3& point) {
    return Json::array({point.x(), point.y(), point.z()});
}

Scene Job::read(std::size_t input) {
    const Stopwatch watch(seconds.read);
    const std::string& file = arguments.inputs[input];
    const bool has_loops = input == 0 && !arguments.loops.empty();
    ReadOptions options{has_loops ? 0 : arguments.snap, arguments.tolerance.value_or(SurfaceOptions().tolerance),
                        arguments.wireframe, arguments.mesh && !is_project(file)};
    options.strokes = stroke_use(arguments, file);
    options.needs_curves = arguments.command == "convert" && !is_project(arguments.output);
    const auto with_shape_options = [&](Scene scene) {
        for_each_node(scene.root, [&](Node& node) {
            if (node.source) {
                ShapeSource source = input == 0 && arguments.flip ? flip_imported(*node.source) : *node.source;
                node.source =
                    std::make_shared<const ShapeSource>(with_options(std::move(source), arguments, is_project(file)));
            }
        });
        return scene;
    };
    if (arguments.fit && options.snap > 0) {
        // The distance is in the units of the fitted model, whose size must be known first.
        ReadOptions unrepaired = options;
        unrepaired.snap = 0;
        *options.snap *=
            fitted_unit(with_shape_options(read_scene(arguments.inputs.front(), unrepaired)), *arguments.fit);
    }
    Warnings warnings;
    Scene scene = read_scene(file, options, &warnings);
    if (is_project(file) && arguments.snap.value_or(0) > 0) {
        warnings.emplace_back("--snap has no effect on a project, whose curves are joined already");
    }
    warn_about(input, warnings);
    scene = with_shape_options(std::move(scene));
    const auto is_sketch = [](const Node* shape) { return shape->source->is_sketch(); };
    if (input == 0 && arguments.flip && std::ranges::all_of(scene.visible_shapes(), is_sketch)) {
        warn(fmt::format("{}: --flip has no effect on a sketch, which is oriented as a whole", file));
    }
    const auto is_smooth = [](const Node* shape) {
        return shape->source->is_sketch() && shape->source->options.kind == PatchKind::smooth;
    };
    if (arguments.crease && arguments.surface != "smooth" && std::ranges::none_of(scene.visible_shapes(), is_smooth)) {
        warn(fmt::format("{}: --crease has no effect without --surface smooth", file));
    }
    scene.sampling = with_options(scene.sampling, arguments, is_project(file));
    scene.up_axis = arguments.up.empty() ? scene.up_axis : arguments.up[0] - 'x';
    if (arguments.fit && !is_project(file)) {
        // The file's unit says nothing about the fitted length.
        scene.unit = Unit::none;
    }
    return scene;
}

Scene Job::with_loops(std::size_t input) {
    Scene scene = read(input);
    const Stopwatch watch(seconds.loops);
    Arguments plain;
    plain.quiet = arguments.quiet;
    scene = apply_loop_options(std::move(scene), input == 0 ? arguments : plain, arguments.inputs[input]);
    if (scene.bounds().isEmpty()) {
        throw Error(fmt::format("{}: the project has no visible shape", arguments.inputs[input]));
    }
    for_each_node(scene.root, [&](Node& node) {
        if (node.source) {
            ShapeSource source = *node.source;
            if (auto* const sketch = std::get_if<EditableSketch>(&source.geometry)) {
                // Curves on no loop are not set aside when they get a thickness.
                std::erase_if(sketch->loop_warnings, [&](const std::string& warning) {
                    return is_thickened(source) && warning.starts_with("set aside");
                });
                warn_about(input, std::exchange(sketch->loop_warnings, {}));
            }
            node.source = std::make_shared<const ShapeSource>(std::move(source));
            origins_[node.source.get()] = input;
        }
    });
    return scene;
}

Scene Job::scene() {
    Scene first = with_loops(0);
    if (arguments.inputs.size() == 1) {
        return placed_for_output(std::move(first));
    }
    Scene all{Scene().root, first.up_axis, first.sampling, first.unit};
    const std::string& command = arguments.command;
    all.root.operation =
        command == "union" ? Operation::unite : (command == "intersect" ? Operation::intersect : Operation::subtract);
    all.root.blend = arguments.blend;
    for (std::size_t i = 0; i < arguments.inputs.size(); ++i) {
        const Scene own = i == 0 ? first : with_loops(i);
        all.unit = all.unit == Unit::none ? own.unit : all.unit;
        if (own.unit != Unit::none && own.unit != all.unit) {
            warn(
                fmt::format("{}: it is in {} and an earlier input is in {}, but their coordinates are used as they are",
                            arguments.inputs[i], symbol_of(own.unit), symbol_of(all.unit)));
        }
        all = add_node(std::move(all), as_node(own, std::filesystem::path(arguments.inputs[i]).stem()));
    }
    all.require_in_range();
    return placed_for_output(std::move(all));
}

Scene Job::placed_for_output(Scene scene) const {
    scene.unit = arguments.unit.empty() ? scene.unit : unit_with_symbol(arguments.unit);
    if (arguments.fit) {
        // Lengths among the options are in the fitted units already.
        scene = fitted(std::move(scene), *arguments.fit);
        scene.sampling = with_options(scene.sampling, arguments, true);
    }
    if (arguments.output_up.empty()) {
        return scene;
    }
    return turn_to_up_axis(std::move(scene), arguments.output_up[0] - 'x');
}

EvaluatedScene Job::evaluate(const Scene& scene) {
    // A field is written in single precision.
    if (const double best = arguments.field ? 1e-7 : gwn::full_accuracy; arguments.accuracy.value_or(best) < best) {
        warn(fmt::format("--accuracy {:g} cannot be promised: rounding can add up to {:g}", *arguments.accuracy, best));
    }
    EvaluatedScene result = [&] {
        const Stopwatch watch(seconds.surface);
        ProgressBar bar("Spanning", arguments.quiet);
        return evaluate_scene(scene, std::ref(bar));
    }();
    for (const EvaluatedShape& shape : result.shapes) {
        warn_about(origins_.at(shape.source.get()), shape.solid->warnings);
        warn_about(origins_.at(shape.source.get()), shape.finished ? shape.finished->warnings : Warnings());
    }
    return result;
}

std::optional<PlanarWinding> Job::outline() {
    if (!is_svg(arguments.inputs.front())) {
        return {};
    }
    Warnings warnings;
    const PlanarCurves curves = read_svg(arguments.inputs.front(), warnings);
    warn_about(0, warnings);
    if (!arguments.loops.empty() || !arguments.open.empty() || !arguments.boundary.empty() || arguments.flip) {
        throw WrongCall("--loops, --open, --boundary and --flip do not apply to a 2D drawing");
    }
    return PlanarWinding(curves);
}

Sampling Job::sampling(Sampling defaults) const {
    return with_options(std::move(defaults), arguments, true);
}

void Job::warn(const std::string& warning) {
    warnings_.push_back(warning);
    if (!arguments.quiet) {
        std::cerr << "soapwire: warning: " << warning << '\n';
    }
}

void Job::warn_about(std::size_t input, std::span<const std::string> warnings) {
    for (const std::string& warning : warnings) {
        warn(fmt::format("{}: {}", arguments.inputs[input], warning));
    }
}

void Job::answer(Json result, const std::string& text) const {
    if (arguments.json) {
        result["warnings"] = warnings_;
        std::cout << result.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n';
    } else {
        std::cout << text;
    }
}

void Job::report(Json result, const std::string& summary) const {
    answer(std::move(result), "");
    if (!arguments.quiet && !arguments.json) {
        std::cerr << summary << '\n';
    }
}

}  // namespace soapwire::cli
