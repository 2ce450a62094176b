#include "modeling/io/parse.h"

#include <fmt/format.h>

#include "modeling/common/advice.h"
#include "modeling/io/cad/cad.h"
#include "modeling/io/curves/cassie.h"
#include "modeling/io/curves/curve.h"
#include "modeling/io/curves/dxf.h"
#include "modeling/io/curves/gltf.h"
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
        {".stp", read_cad}};
    return readers;
}

}  // namespace

std::vector<std::string> sketch_formats() {
    std::vector<std::string> known;
    std::ranges::transform(sketch_readers(), std::back_inserter(known), [](const auto& entry) { return entry.first; });
    return known;
}

FileContents parse_file(const std::filesystem::path& path, const ReadOptions& options) {
    const auto& readers = sketch_readers();
    const std::string format = extension(path);
    if (const auto reader = readers.find(format); reader != readers.end()) {
        return reader->second(path, options);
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
