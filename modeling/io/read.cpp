#include "modeling/io/read.h"

#include <fmt/format.h>

#include <boost/pending/disjoint_sets.hpp>

#include "modeling/common/advice.h"
#include "modeling/io/files.h"
#include "modeling/io/meshes/blender.h"
#include "modeling/io/text/text.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"

namespace soapwire {
namespace {

bool has_curves(const Sketch& sketch) {
    return !std::ranges::all_of(sketch.strokes, &Polyline::empty);
}

/// For its curves alone.
Sketch without_form(Sketch sketch, const std::filesystem::path& path) {
    if (const auto form = std::exchange(sketch.form, nullptr)) {
        // Blender writes only the edges that border no face as lines, so the curves may need the faces' edges too.
        const std::string edges = form->mesh().triangles.empty() ? "" : advice(Remedy::use_face_edges);
        sketch.warnings.push_back(
            has_curves(sketch) ? fmt::format("used the curves, and skipped {} ({}{}{})", form->summary(), edges,
                                             edges.empty() ? "" : "; ", advice(Remedy::use_faces))
                               : fmt::format("skipped {}{}", form->summary(), edges.empty() ? "" : " (" + edges + ")"));
    }
    if (!has_curves(sketch)) {
        if (const std::string cause = why_blender_left_empty(path); !cause.empty() && sketch.warnings.empty()) {
            throw Error(fmt::format("{}: the file has no curves or faces. {}", path.string(), cause));
        }
        const bool is_mesh = sketch.warnings.empty() && (extension(path) == ".stl" || extension(path) == ".off");
        throw Error(fmt::format("{}: the file has no {}{}{}", path.string(), is_mesh ? "faces" : "curves",
                                sketch.warnings.empty() ? "" : "; ", fmt::join(sketch.warnings, "; ")));
    }
    std::size_t points = 0;
    std::ranges::for_each(sketch.strokes, [&](const Polyline& stroke) { points += stroke.size(); });
    if (sketch.strokes.size() > most_sketch_curves || points > most_sketch_points) {
        throw Error(fmt::format("{}: with {} and {}, it passes a sketch's limit of {} curves or {} points",
                                path.string(), counted(sketch.strokes.size(), "curve"), counted(points, "point"),
                                most_sketch_curves, most_sketch_points));
    }
    const auto is_finite = [](const Vec3& point) { return (point.array().abs() <= largest_number).all(); };
    for (std::size_t i = 0; i < sketch.strokes.size(); ++i) {
        if (!std::ranges::all_of(sketch.strokes[i], is_finite)) {
            throw Error(fmt::format("{}: curve {} has a point that is not finite, or is beyond {:g}", path.string(), i,
                                    largest_number));
        }
    }
    return sketch;
}

Network network_of(const Sketch& sketch, const ReadOptions& options, const std::filesystem::path& path) {
    const Network network = join(sketch);
    if (const std::string cause = crowding(network); !cause.empty()) {
        throw Error(fmt::format("{}: {}", path.string(), cause));
    }
    return repair(network, sketch.is_graph ? options.snap.value_or(0) : options.snap, options.checkpoint);
}

bool has_cycle(const Network& network) {
    boost::disjoint_sets_with_storage<> pieces(network.junctions.size());
    return std::ranges::any_of(network.curves, [&](const Curve& curve) {
        const bool closes = pieces.find_set(index(curve.from)) == pieces.find_set(index(curve.to));
        pieces.union_set(index(curve.from), index(curve.to));
        return closes;
    });
}

}  // namespace

Sketch read_sketch(const std::filesystem::path& path, const ReadOptions& options) {
    return without_form(parse_file(path, options), path);
}

Network read_network(const std::filesystem::path& path, const ReadOptions& options) {
    return network_of(read_sketch(path, options), options, path);
}

Drawing read_drawing(const std::filesystem::path& path, const ReadOptions& options, Warnings& warnings) {
    const Sketch sketch = parse_file(path, options);
    if (options.mesh && !sketch.form) {
        throw Error(
            fmt::format("{}: it has none of the faces or surfaces that are read from OBJ, STL, PLY and OFF files ({})",
                        path.string(), advice(Remedy::use_curves)));
    }
    Drawing drawing;
    drawing.surface.tolerance = options.tolerance;
    if (!sketch.form || (has_curves(sketch) && !options.mesh)) {
        drawing.network = network_of(without_form(sketch, path), options, path);
        if (!sketch.form || has_cycle(drawing.network)) {
            std::ranges::move(std::exchange(drawing.network.warnings, {}), std::back_inserter(warnings));
            return drawing;
        }
    }
    std::ranges::copy(sketch.warnings, std::back_inserter(warnings));
    if (has_curves(sketch)) {
        std::string warning =
            fmt::format("used {}, and skipped {}", sketch.form->summary(), counted(sketch.strokes.size(), "curve"));
        if (!options.mesh) {
            warning += " with no loop";
            warning +=
                sketch.form->mesh().triangles.empty() ? "" : fmt::format(" ({})", advice(Remedy::use_face_edges));
        }
        warnings.push_back(std::move(warning));
    }
    drawing.network = {};
    drawing.form = sketch.form;
    return drawing;
}

}  // namespace soapwire
