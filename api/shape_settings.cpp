#include "api/shape_settings.h"

#include <utility>

#include "api/shape_data.h"
#include "modeling/io/text/text.h"
#include "modeling/scene/edit/tree.h"

namespace soapwire {
namespace {

void choose_strokes(EditableSketch& sketch, Strokes strokes) {
    const bool paints = strokes == Strokes::paint ||
                        (strokes == Strokes::automatic && (sketch.is_painted || is_painted(sketch.network)));
    if (std::exchange(sketch.is_painted, paints) != paints) {
        sketch.loops.reset();
    }
}

ShapeSource source_with_settings(ShapeSource source, const ShapeOptions& options, bool is_from_project) {
    const auto replaces = [&](Setting setting) { return !is_from_project || options.overrides.contains(setting); };
    const SurfaceOptions surface = surface_options(options);
    source.options.kind = replaces(Setting::surface) ? surface.kind : source.options.kind;
    source.options.crease = replaces(Setting::crease) ? surface.crease : source.options.crease;
    source.options.tolerance = replaces(Setting::tolerance) ? surface.tolerance : source.options.tolerance;

    const SolidOptions solid = solid_options(options);
    const auto choose = [&](Setting setting, auto member) {
        auto& own = source.solid_options.*member;
        own = replaces(setting) || !own ? solid.*member : own;
    };
    choose(Setting::thickness, &SolidOptions::thickness);
    choose(Setting::shell, &SolidOptions::shell);
    choose(Setting::offset, &SolidOptions::offset);
    choose(Setting::fill, &SolidOptions::nonzero);
    choose(Setting::orient, &SolidOptions::orient);

    // The strokes of other inputs were told apart while they were read.
    if (auto* const sketch = std::get_if<EditableSketch>(&source.geometry);
        sketch != nullptr && is_from_project && replaces(Setting::strokes)) {
        choose_strokes(*sketch, options.strokes);
    }
    return options.flip ? flip_imported(std::move(source)) : source;
}

void warn_of_idle_options(const Scene& scene, const ShapeOptions& options, bool is_from_project, Warnings& warnings) {
    const std::vector<const Node*> shapes = scene.visible_shapes();
    const auto is_sketch = [](const Node* shape) { return shape->source->is_sketch(); };
    const auto is_smooth = [](const Node* shape) { return shape->source->options.kind == PatchKind::smooth; };
    if (is_from_project && options.snap.value_or(0) > 0) {
        warnings.emplace_back("snap has no effect on a project, whose curves are joined already");
    }
    if (options.flip && std::ranges::all_of(shapes, is_sketch)) {
        warnings.emplace_back("flip has no effect on a sketch, which is oriented as a whole");
    }
    if (options.overrides.contains(Setting::crease) && std::ranges::none_of(shapes, is_smooth)) {
        warnings.emplace_back("crease has no effect without smooth patches");
    }
}

}  // namespace

ReadOptions read_options(const ShapeOptions& options) {
    if (options.wireframe && options.mesh) {
        throw Error("wireframe and mesh exclude each other");
    }
    const bool has_loops = !options.loops.empty();
    if (has_loops && options.snap.value_or(0) > 0) {
        throw Error("a file of loops numbers the curves as they are given, so it cannot go with a snap above 0");
    }
    ReadOptions reading{has_loops ? 0 : options.snap, surface_options(options).tolerance, options.wireframe,
                        options.mesh};
    if (options.strokes == Strokes::paint) {
        reading.strokes = StrokeUse::paint;
    } else if (options.strokes == Strokes::automatic && !has_loops) {
        reading.strokes = StrokeUse::automatic;
    }
    return reading;
}

SurfaceOptions surface_options(const ShapeOptions& options) {
    if (!(options.tolerance >= 1e-12 && options.tolerance <= 1 && options.snap.value_or(0) >= 0)) {
        throw Error("the tolerance must be from 1e-12 to 1, and the snap distance at least 0");
    }
    if ((options.smooth && options.harmonic) || !(options.crease >= 0 && options.crease <= 180)) {
        throw Error("patches cannot be both smooth and harmonic, and the crease angle must be from 0 to 180 degrees");
    }
    if (!(options.fit.value_or(1) > 0 && options.fit.value_or(1) <= largest_number)) {
        throw Error("the length to fit must be finite and above 0");
    }
    const PatchKind film = options.harmonic ? PatchKind::harmonic : PatchKind::minimal;
    return {options.smooth ? PatchKind::smooth : film, options.tolerance, RootFinder::subdivision, options.crease};
}

SolidOptions solid_options(const ShapeOptions& options) {
    checked_length(std::abs(options.offset));
    const AutoLength thickness = checked_length(options.thickness);
    const double shell = checked_length(options.shell).value;
    // A setting that is merely off stays unset, so that paint gets its thickness and a saved project stays plain.
    const auto if_meant = [&](Setting setting, bool is_on, auto value) {
        return is_on || options.overrides.contains(setting) ? std::optional(value) : std::nullopt;
    };
    return {if_meant(Setting::thickness, thickness.is_on(), thickness), if_meant(Setting::shell, shell > 0, shell),
            if_meant(Setting::offset, options.offset != 0, options.offset),
            if_meant(Setting::fill, options.nonzero, options.nonzero),
            if_meant(Setting::orient, options.orient, options.orient)};
}

Sampling default_sampling(const ShapeOptions& options) {
    const AutoLength simplify = checked_length(options.simplify);
    return {
        checked_resolution(options.resolution), {}, {}, {}, simplify.is_on() ? std::optional(simplify) : std::nullopt};
}

Scene with_settings(Scene scene, const ShapeOptions& options, bool is_from_project, Warnings& warnings) {
    for_each_node(scene.root, [&](Node& node) {
        if (node.source) {
            node.source =
                std::make_shared<const ShapeSource>(source_with_settings(*node.source, options, is_from_project));
        }
    });
    const Sampling sampling = default_sampling(options);
    scene.sampling.resolution = is_from_project ? scene.sampling.resolution : sampling.resolution;
    scene.sampling.simplify = scene.sampling.simplify ? scene.sampling.simplify : sampling.simplify;
    warn_of_idle_options(scene, options, is_from_project, warnings);
    return scene;
}

}  // namespace soapwire
