#include "app/cli/shape_options.h"

#include <utility>

#include "modeling/io/files.h"
#include "modeling/io/parse.h"

namespace soapwire::cli {
namespace {

std::optional<AutoLength> given_length(const std::string& word, const std::optional<AutoLength>& otherwise) {
    if (word.empty()) {
        return otherwise;
    }
    return word == "auto" ? AutoLength{true} : AutoLength{false, std::strtod(word.c_str(), nullptr)};
}

}  // namespace

StrokeUse stroke_use(const Arguments& arguments, const std::string& file) {
    if (arguments.strokes.empty()) {
        // Most sketches of Open Brush are paint, which a repair and a search for loops would spoil.
        const bool is_from_brush = extension(without_final_slash(file)) == ".tilt" &&
                                   (arguments.command == "convert" || arguments.command == "info");
        return (arguments.solidify || is_from_brush) && arguments.loops.empty() ? StrokeUse::automatic
                                                                                : StrokeUse::network;
    }
    return static_cast<StrokeUse>(std::ranges::find(stroke_use_names, arguments.strokes) - stroke_use_names.begin());
}

ShapeSource with_options(ShapeSource source, const Arguments& arguments, bool is_from_project) {
    SurfaceOptions& surface = source.options;
    surface.roots = arguments.roots == "sos" ? RootFinder::sums_of_squares : RootFinder::subdivision;
    if (!arguments.surface.empty()) {
        surface.kind =
            static_cast<PatchKind>(std::ranges::find(patch_kind_names, arguments.surface) - patch_kind_names.begin());
    } else if (arguments.solidify && !is_from_project) {
        surface.kind = PatchKind::smooth;
    }
    surface.crease = arguments.crease.value_or(surface.crease);
    surface.tolerance = arguments.tolerance.value_or(surface.tolerance);

    SolidOptions& solid = source.solid_options;
    solid.thickness = given_length(arguments.thickness, solid.thickness);
    solid.shell = arguments.shell ? arguments.shell : solid.shell;
    solid.offset = arguments.offset ? arguments.offset : solid.offset;
    solid.nonzero = arguments.fill.empty() ? solid.nonzero : arguments.fill == "nonzero";
    solid.orient = arguments.orient ? true : solid.orient;
    solid = arguments.solidify ? solid.with_solidify_defaults() : solid;

    if (auto* const sketch = std::get_if<EditableSketch>(&source.geometry);
        sketch != nullptr && is_from_project && !arguments.strokes.empty()) {
        const bool paints = arguments.strokes == "paint" ||
                            (arguments.strokes == "auto" && (sketch->is_painted || is_painted(sketch->network)));
        if (std::exchange(sketch->is_painted, paints) != paints) {
            sketch->loops.reset();
        }
    }
    return source;
}

Sampling with_options(Sampling sampling, const Arguments& arguments, bool is_from_project) {
    if (const std::vector<double>& given = arguments.bounds; !given.empty()) {
        sampling.bounds = Box3(Vec3(given.data()), Vec3(&given[3]));
    }
    if (arguments.solidify) {
        sampling.resolution = is_from_project ? sampling.resolution : Sampling::solidify_resolution;
        sampling.simplify = sampling.simplify.value_or(AutoLength{true});
    }
    if (arguments.resolution || arguments.voxel_size) {
        sampling.resolution = arguments.resolution.value_or(sampling.resolution);
        sampling.voxel_size = arguments.voxel_size;
    }
    sampling.layer_height = arguments.layer_height ? arguments.layer_height : sampling.layer_height;
    sampling.simplify = given_length(arguments.simplify, sampling.simplify);
    if (arguments.command == "slice") {
        sampling.layer_height.reset();
    }
    return sampling;
}

}  // namespace soapwire::cli
