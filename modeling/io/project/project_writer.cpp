#include <nlohmann/json.hpp>

#include "modeling/io/project/project.h"
#include "modeling/io/project/project_imported.h"

namespace soapwire {
namespace {

using Json = nlohmann::ordered_json;

Json steps_json(const std::vector<Step>& steps) {
    Json entry{{"curves", Json::array()}};
    std::string directions;
    for (const Step step : steps) {
        entry["curves"].push_back(index(step.curve));
        directions += step.forward ? '+' : '-';
    }
    entry["directions"] = directions;
    return entry;
}

Json loops_json(const std::vector<Loop>& loops) {
    Json list = Json::array();
    for (const Loop& loop : loops) {
        Json entry = steps_json(loop.steps);
        if (loop.open) {
            entry["open"] = true;
        }
        if (loop.face > 0) {
            entry["face"] = loop.face;
        }
        if (loop.is_hole) {
            entry["hole"] = true;
        }
        if (!loop.seam.empty()) {
            entry["seam"] = steps_json(loop.seam);
        }
        list.push_back(std::move(entry));
    }
    return list;
}

Json choices_json(const LoopConstraints& choices) {
    Json object = Json::object();
    if (!choices.keep.empty()) {
        object["keep"] = loops_json(choices.keep);
    }
    if (!choices.forbid.empty()) {
        object["forbid"] = loops_json(choices.forbid);
    }
    for (const auto& [curve, count] : choices.patches) {
        object["patches"].push_back({{"curve", index(curve)}, {"count", count}});
    }
    for (const CurveId curve : choices.flip) {
        object["flip"].push_back(index(curve));
    }
    for (const auto& [kind, loops] : choices.faces) {
        object["faces"].push_back({{"kind", face_choice_names[index(kind)]}, {"loops", loops_json(loops)}});
    }
    return object;
}

Json length_json(const AutoLength& length) {
    return length.is_auto ? Json("auto") : Json(length.value);
}

Json solid_json(const SolidOptions& options) {
    Json object = Json::object();
    if (options.thickness) {
        object["thickness"] = length_json(*options.thickness);
    }
    for (const auto& [key, length] : {std::pair("shell", options.shell), std::pair("offset", options.offset)}) {
        if (length) {
            object[key] = *length;
        }
    }
    if (options.nonzero) {
        object["fill"] = *options.nonzero ? "nonzero" : "positive";
    }
    if (options.orient) {
        object["orient"] = *options.orient;
    }
    return object;
}

Json sketch_json(const EditableSketch& sketch, const SurfaceOptions& options) {
    Json object{{"surface", patch_kind_names[index(options.kind)]}, {"tolerance", options.tolerance}};
    if (options.kind == PatchKind::smooth || options.crease != SurfaceOptions().crease) {
        object["crease"] = options.crease;
    }
    if (sketch.is_painted) {
        object["strokes"] = "paint";
    }
    if (sketch.symmetry) {
        object["symmetry"] = {{"axis", std::string(1, "xyz"[sketch.symmetry->axis])}, {"at", sketch.symmetry->at}};
    }
    object["junctions"] = points_json(sketch.network.junctions);
    Json curves = Json::array();
    for (const Curve& curve : sketch.network.curves) {
        curves.push_back({{"from", index(curve.from)}, {"to", index(curve.to)}});
        if (const std::size_t i = curves.size() - 1; i < sketch.widths.size() && sketch.widths[i] > 0) {
            curves.back()["width"] = sketch.widths[i];
        }
        if (curve.points.size() > 2) {
            curves.back()["through"] = points_json(std::span(curve.points).subspan(1, curve.points.size() - 2));
        }
    }
    object["curves"] = std::move(curves);
    for (const CurveDefinition& definition : sketch.definitions) {
        if (!definition.curves_in(sketch.network).empty()) {
            object["definitions"].push_back({{"kind", curve_definition_names[index(definition.kind)]},
                                             {"controls", points_json(definition.controls)}});
        }
    }
    if (sketch.loops) {
        object["loops"] = loops_json(*sketch.loops);
    }
    if (Json choices = choices_json(sketch.choices); !choices.empty()) {
        object["choices"] = std::move(choices);
    }
    for (const auto& [curve, mark] : sketch.shaping.marks) {
        object["marks"].push_back({{"curve", index(curve)}, {"mark", curve_mark_names[index(mark)]}});
    }
    for (const auto& [loop, fullness] : sketch.shaping.fullness) {
        object["fullness"].push_back(steps_json(loop.steps));
        object["fullness"].back()["amount"] = fullness;
    }
    for (const Repair& repair : sketch.network.repairs) {
        object["repairs"].push_back({{"kind", repair_names[index(repair.kind)]},
                                     {"place", triple_json(repair.place)},
                                     {"distance", repair.distance}});
    }
    return object;
}

Json node_json(const Node& node) {
    Json object{{"name", node.name}};
    if (node.hidden) {
        object["hidden"] = true;
    }
    for (const auto& [key, part] : {std::pair("translate", &Placement::translate),
                                    std::pair("rotate", &Placement::rotate), std::pair("scale", &Placement::scale)}) {
        if (node.placement.*part != Placement().*part) {
            object[key] = triple_json(node.placement.*part);
        }
    }
    if (const std::shared_ptr<const ShapeSource>& source = node.source) {
        if (Json solid = solid_json(source->solid_options); !solid.empty()) {
            object["solid"] = std::move(solid);
        }
        source->match([&](const EditableSketch& sketch) { object["sketch"] = sketch_json(sketch, source->options); },
                      [&](const ShapeSource::Imported& imported) {
                          object["form"] = {{"tolerance", source->options.tolerance}};
                          object["form"].update(imported_json(*imported));
                      });
        return object;
    }
    object["operation"] = operation_names[index(node.operation)];
    object["blend"] = node.blend;
    object["children"] = Json::array();
    std::ranges::transform(node.children, std::back_inserter(object["children"]), node_json);
    return object;
}

/// A point, a loop or a curve with no more than its ends takes one line.
bool fits_a_line(const Json& value) {
    const auto is_plain = [&](const Json& item) {
        return item.is_primitive() ||
               (value.is_object() && item.is_array() && (item.empty() || item.front().is_primitive()));
    };
    return std::all_of(value.begin(), value.end(), is_plain);
}

void print_json(std::ostream& out, const Json& value, std::size_t indent) {
    if (value.is_primitive()) {
        out << value.dump(-1, ' ', false, Json::error_handler_t::replace);
        return;
    }
    const bool is_short = fits_a_line(value);
    out << (value.is_object() ? '{' : '[');
    for (auto item = value.begin(); item != value.end(); ++item) {
        out << (item == value.begin() ? "" : (is_short ? ", " : ","))
            << (is_short ? "" : "\n" + std::string(indent + 2, ' '));
        if (value.is_object()) {
            out << '"' << item.key() << "\": ";
        }
        print_json(out, *item, indent + 2);
    }
    out << (is_short ? "" : "\n" + std::string(indent, ' ')) << (value.is_object() ? '}' : ']');
}

}  // namespace

void write_project(std::ostream& out, const Scene& scene) {
    std::size_t lines = 0;
    for_each_node(scene.root, [&](const Node& node) {
        if (node.source && !node.source->is_sketch()) {
            const TriangleMesh& mesh = std::get<ShapeSource::Imported>(node.source->geometry)->mesh();
            lines += mesh.triangles.size() + 2 * mesh.vertices.size();
        }
    });
    if (lines > 2 * most_project_triangles) {
        throw Error(fmt::format("the meshes pass a project's limit of about {} triangles", most_project_triangles));
    }
    Json settings{{"up", scene.up_axis == 1 ? "y" : "z"}, {"resolution", scene.sampling.resolution}};
    if (scene.unit != Unit::none) {
        settings["unit"] = symbol_of(scene.unit);
    }
    if (scene.sampling.voxel_size) {
        settings["voxel_size"] = *scene.sampling.voxel_size;
    }
    if (scene.sampling.layer_height) {
        settings["layer_height"] = *scene.sampling.layer_height;
    }
    if (scene.sampling.simplify) {
        settings["simplify"] = length_json(*scene.sampling.simplify);
    }
    if (const auto& bounds = scene.sampling.bounds) {
        settings["bounds"] = Json::array({triple_json(bounds->min()), triple_json(bounds->max())});
    }
    Json project{
        {"format", "soapwire"}, {"version", project_version}, {"settings", settings}, {"scene", node_json(scene.root)}};
    for (const ReferenceImage& image : scene.images) {
        project["images"].push_back({{"name", image.name},
                                     {"axis", std::string(1, "xyz"[image.axis])},
                                     {"centre", triple_json(image.centre)},
                                     {"width", image.width},
                                     {"data", *image.data}});
    }
    print_json(out, project, 0);
    out << '\n';
}

}  // namespace soapwire
