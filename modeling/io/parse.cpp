#include "modeling/io/parse.h"

#include <fmt/format.h>

#include "modeling/common/advice.h"
#include "modeling/io/cad/cad.h"
#include "modeling/io/curves/cassie.h"
#include "modeling/io/curves/curve.h"
#include "modeling/io/curves/dxf.h"
#include "modeling/io/curves/gltf.h"
#include "modeling/io/curves/tilt.h"
#include "modeling/io/files.h"
#include "modeling/io/meshes/obj.h"
#include "modeling/io/meshes/off.h"
#include "modeling/io/meshes/ply.h"
#include "modeling/io/meshes/stl.h"
#include "modeling/io/meshes/three_mf.h"
#include "modeling/io/svg/svg.h"

namespace soapwire {
namespace {

using Reader = FileContents (*)(const std::filesystem::path&, const ReadOptions&);

const std::map<std::string, Reader>& sketch_readers() {
    static const std::map<std::string, Reader> readers{
        {".3mf", read_3mf},
        {".curve", [](const auto& file, const auto& /*options*/) { return FileContents{read_curve(file)}; }},
        {".curves", [](const auto& file, const auto& /*options*/) { return read_cassie_strokes(file); }},
        {".dxf", read_dxf},
        {".glb", read_gltf},
        {".gltf", read_gltf},
        {".iges", read_cad},
        {".igs", read_cad},
        {".json", read_cassie_graph},
        {".obj", read_obj},
        {".off", read_off},
        {".ply", read_ply},
        {".step", read_cad},
        {".stl", read_stl},
        {".stp", read_cad},
        {".tilt", read_tilt}};
    return readers;
}

/// For each program's own format that is not read: what such a file is, and what to export instead.
const std::map<std::string, std::string>& native_formats() {
    static const std::map<std::string, std::string> formats{
        {".3dm", "Rhino's own format is not read: in Rhino, choose File > Export Selected, and save as STEP or OBJ"},
        {".blend",
         "Blender's own format is not read: in Blender, choose File > Export, and then Wavefront (.obj), or glTF with "
         "Loose Edges ticked"},
        {".dwg",
         "AutoCAD's own format is not read: in your CAD program, save the drawing as DXF, or export its solids as STEP "
         "or STL"},
        {".fbx",
         "FBX is not read: export the model as glTF (.glb) or OBJ, or import it into Blender and export it from there"},
        {".skp",
         "SketchUp's own format is not read: in SketchUp, choose File > Export > 3D Model, and save as STL, OBJ or "
         "DXF"}};
    return formats;
}

}  // namespace

std::vector<std::string> sketch_formats() {
    std::vector<std::string> known;
    std::ranges::transform(sketch_readers(), std::back_inserter(known), [](const auto& entry) { return entry.first; });
    return known;
}

std::filesystem::path without_final_slash(const std::filesystem::path& path) {
    return path.has_filename() ? path : path.parent_path();
}

FileContents parse_file(const std::filesystem::path& path, const ReadOptions& options) {
    const auto& readers = sketch_readers();
    const std::string format = extension(without_final_slash(path));
    if (const auto reader = readers.find(format); reader != readers.end()) {
        if (std::error_code ignored; std::filesystem::file_size(path, ignored) == 0) {
            throw Error(fmt::format("{}: the file is empty", path.string()));
        }
        return reader->second(path, options);
    }
    if (const auto native = native_formats().find(format); native != native_formats().end()) {
        throw Error(fmt::format("{}: {}", path.string(), native->second));
    }
    if (format == ".cycle") {
        throw Error(
            fmt::format("{}: this holds loops, not curves: {}", path.string(), advice(Remedy::use_loops_with_sketch)));
    }
    if (is_svg(path)) {
        throw Error(
            fmt::format("{}: a 2D drawing has no volume: {}", path.string(), advice(Remedy::use_planar_drawing)));
    }
    throw Error(fmt::format("{}: unknown format: an input's name ends in one of {} .soapwire .svg", path.string(),
                            fmt::join(sketch_formats(), " ")));
}

}  // namespace soapwire
