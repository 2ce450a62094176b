#include "modeling/io/read.h"

#include <fmt/format.h>

#include "modeling/io/curve.h"
#include "modeling/io/files.h"
#include "modeling/io/obj.h"
#include "modeling/network/join.h"

namespace soapwire {
namespace {

Sketch read_format(const std::filesystem::path& path) {
    const std::string format = extension(path);
    if (format == ".curve") {
        return read_curve(path);
    }
    if (format == ".obj") {
        return read_obj(path);
    }
    if (format == ".cycle") {
        throw Error(fmt::format("{}: this holds loops, not curves: give the sketch, and this file with --loops",
                                path.string()));
    }
    throw Error(fmt::format("{}: unknown format: a sketch's name ends in .curve or .obj", path.string()));
}

}  // namespace

Sketch read_sketch(const std::filesystem::path& path) {
    Sketch sketch = read_format(path);
    if (sketch.strokes.empty()) {
        throw Error(fmt::format("{}: the file has no curves{}{}", path.string(), sketch.warnings.empty() ? "" : "; ",
                                fmt::join(sketch.warnings, "; ")));
    }
    return sketch;
}

Network read_network(const std::filesystem::path& path) {
    return join(read_sketch(path));
}

}  // namespace soapwire
