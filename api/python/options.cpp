#include "api/python/options.h"

#include <pybind11/stl.h>

namespace soapwire::python {
namespace {

template <class Value>
std::optional<Value> find_option(const pybind11::dict& given, const char* name) {
    return given.contains(name) ? std::optional(given[name].cast<Value>()) : std::nullopt;
}

/// Sets `value` if the option is given.
template <class Value>
void copy_option(const pybind11::dict& given, const char* name, Value& value) {
    value = find_option<Value>(given, name).value_or(value);
}

/// Sets `length` if the option is given, and empties it for "auto".
void copy_auto_length(const pybind11::dict& given, const char* name, std::optional<double>& length) {
    if (given.contains(name)) {
        length = pybind11::isinstance<pybind11::str>(given[name]) ? std::nullopt : find_option<double>(given, name);
    }
}

std::optional<UpAxis> find_axis(const pybind11::dict& given, const char* name) {
    const std::optional<std::string> axis = find_option<std::string>(given, name);
    return axis ? std::optional(axis == "y" ? UpAxis::y : UpAxis::z) : std::nullopt;
}

constexpr std::array<std::pair<const char*, Setting>, 9> setting_names{{{"surface", Setting::surface},
                                                                        {"crease", Setting::crease},
                                                                        {"tolerance", Setting::tolerance},
                                                                        {"thickness", Setting::thickness},
                                                                        {"shell", Setting::shell},
                                                                        {"offset", Setting::offset},
                                                                        {"fill", Setting::fill},
                                                                        {"orient", Setting::orient},
                                                                        {"strokes", Setting::strokes}}};

}  // namespace

ShapeOptions to_shape_options(const pybind11::dict& given) {
    ShapeOptions options =
        find_option<bool>(given, "solidify").value_or(false) ? ShapeOptions::solidify() : ShapeOptions();
    if (const auto surface = find_option<std::string>(given, "surface")) {
        options.smooth = surface == "smooth";
        options.harmonic = surface == "harmonic";
    }
    if (const auto fill = find_option<std::string>(given, "fill")) {
        options.nonzero = fill == "nonzero";
    }
    if (const auto strokes = find_option<std::string>(given, "strokes")) {
        options.strokes =
            strokes == "auto" ? Strokes::automatic : (strokes == "paint" ? Strokes::paint : Strokes::network);
    }
    options.snap = find_option<double>(given, "snap");
    options.fit = find_option<double>(given, "fit");
    options.loops = find_option<std::string>(given, "loops").value_or("");
    copy_auto_length(given, "thickness", options.thickness);
    copy_option(given, "crease", options.crease);
    copy_option(given, "tolerance", options.tolerance);
    copy_option(given, "shell", options.shell);
    copy_option(given, "offset", options.offset);
    copy_option(given, "orient", options.orient);
    copy_option(given, "wireframe", options.wireframe);
    copy_option(given, "mesh", options.mesh);
    copy_option(given, "flip", options.flip);
    copy_option(given, "open", options.open);
    copy_option(given, "boundary", options.boundary);
    for (const auto& [name, setting] : setting_names) {
        if (given.contains(name)) {
            options.overrides.insert(setting);
        }
    }
    return options;
}

GridOptions to_grid_options(const pybind11::dict& given) {
    const auto corners = find_option<std::array<Point, 2>>(given, "bounds");
    return {.resolution = find_option<int>(given, "resolution"),
            .voxel_size = find_option<double>(given, "voxel_size"),
            .bounds = corners ? std::optional(Bounds{corners->front(), corners->back()}) : std::nullopt,
            .layer_height = find_option<double>(given, "layer_height"),
            .up = find_axis(given, "up"),
            .output_up = find_axis(given, "output_up")};
}

ExportOptions to_export_options(const pybind11::dict& given, ExportOptions defaults) {
    copy_option(given, "field", defaults.field);
    copy_option(given, "level_set", defaults.level_set);
    copy_auto_length(given, "simplify", defaults.simplify);
    return defaults;
}

}  // namespace soapwire::python
