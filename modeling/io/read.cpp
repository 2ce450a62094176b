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

bool has_curves(const Sketch& contents) {
    return !std::ranges::all_of(contents.strokes, &Polyline::empty);
}

/// Returns only the strokes of a parsed file, leaving out its faces and surfaces.
Sketch curves_alone(FileContents contents, const std::filesystem::path& path) {
    const bool had_surfaces = contents.surfaces != nullptr;
    if (const auto imported = std::exchange(contents.surfaces, nullptr)) {
        // Blender writes only the edges that border no face as lines, so the curves may need the faces' edges too.
        const std::string edges = imported->mesh().triangles.empty() ? "" : advice(Remedy::use_face_edges);
        contents.warnings.push_back(
            has_curves(contents)
                ? fmt::format("used the curves, and skipped {} ({}{}{})", imported->summary(), edges,
                              edges.empty() ? "" : "; ", advice(Remedy::use_faces))
                : fmt::format("skipped {}{}", imported->summary(), edges.empty() ? "" : " (" + edges + ")"));
    }
    if (!has_curves(contents)) {
        if (const std::string cause = why_blender_left_empty(path); !cause.empty() && contents.warnings.empty()) {
            throw Error(fmt::format("{}: the file has no curves or faces. {}", path.string(), cause));
        }
        const bool is_mesh =
            !had_surfaces && (extension(path) == ".stl" || extension(path) == ".off" || extension(path) == ".3mf");
        throw Error(fmt::format("{}: the file has no {}{}{}", path.string(), is_mesh ? "faces" : "curves",
                                contents.warnings.empty() ? "" : "; ", fmt::join(contents.warnings, "; ")));
    }
    if (const std::string cause = excess(contents); !cause.empty()) {
        throw Error(fmt::format("{}: {}", path.string(), cause));
    }
    const auto is_finite = [](const Vec3& point) { return (point.array().abs() <= largest_number).all(); };
    for (std::size_t i = 0; i < contents.strokes.size(); ++i) {
        if (!std::ranges::all_of(contents.strokes[i], is_finite)) {
            throw Error(fmt::format("{}: curve {} has a point that is not finite, or is beyond {:g}", path.string(), i,
                                    largest_number));
        }
    }
    return std::move(static_cast<Sketch&>(contents));
}

/// Repairs the network that `contents` were joined into.
Network repaired(const Network& network, const Sketch& contents, const ReadOptions& options,
                 const std::filesystem::path& path) {
    if (const std::string cause = crowding(network); !cause.empty()) {
        throw Error(fmt::format("{}: {}", path.string(), cause));
    }
    return repair(network, contents.is_graph ? options.snap.value_or(0) : options.snap, options.checkpoint);
}

bool has_cycle(const Network& network) {
    boost::disjoint_sets_with_storage<> pieces(network.junctions.size());
    return std::ranges::any_of(network.curves, [&](const Curve& curve) {
        const bool closes = pieces.find_set(index(curve.from)) == pieces.find_set(index(curve.to));
        pieces.union_set(index(curve.from), index(curve.to));
        return closes;
    });
}

/// Takes either the curves or the faces of a parsed file.
ShapeSource chosen_source(const FileContents& contents, const std::filesystem::path& path, const ReadOptions& options,
                          Warnings& warnings) {
    if (options.mesh && !contents.surfaces) {
        throw Error(fmt::format("{}: it has no faces or surfaces that can be read{}{} ({})", path.string(),
                                contents.warnings.empty() ? "" : "; ", fmt::join(contents.warnings, "; "),
                                advice(Remedy::use_curves)));
    }
    EditableSketch sketch;
    SurfaceOptions surface;
    surface.tolerance = options.tolerance;
    if (!contents.surfaces || (has_curves(contents) && !options.mesh)) {
        const Sketch strokes = curves_alone(contents, path);
        sketch.network = join(strokes);
        sketch.is_painted = options.strokes == StrokeUse::paint ||
                            (options.strokes == StrokeUse::automatic &&
                             (is_painted(sketch.network) || are_loose_brush_strokes(strokes.strokes, contents.widths)));
        if (!sketch.is_painted) {
            sketch.network = repaired(sketch.network, strokes, options, path);
        }
        if (sketch.network.curves.empty() && !contents.surfaces) {
            throw Error(fmt::format("{}: none of its curves has any length{}", path.string(),
                                    options.snap.value_or(0) > 0 ? " after snapping" : ""));
        }
        sketch.widths = curve_widths(sketch.network, contents.widths);
        if (!contents.surfaces || options.needs_curves || sketch.is_painted || has_cycle(sketch.network)) {
            std::ranges::move(std::exchange(sketch.network.warnings, {}), std::back_inserter(warnings));
            return {std::move(sketch), surface};
        }
    }
    std::ranges::copy(contents.warnings, std::back_inserter(warnings));
    if (has_curves(contents)) {
        std::string warning =
            fmt::format("used {}, and skipped {}", contents.surfaces->summary(),
                        counted(std::ranges::count_if(contents.strokes, std::not_fn(&Polyline::empty)), "curve"));
        if (!options.mesh) {
            warning += " with no loop";
            warning +=
                contents.surfaces->mesh().triangles.empty() ? "" : fmt::format(" ({})", advice(Remedy::use_face_edges));
        }
        warnings.push_back(std::move(warning));
    }
    return {contents.surfaces, surface};
}

}  // namespace

std::string excess(const Sketch& sketch) {
    std::size_t points = 0;
    std::ranges::for_each(sketch.strokes, [&](const Polyline& stroke) { points += stroke.size(); });
    if (sketch.strokes.size() <= most_sketch_curves && points <= most_sketch_points) {
        return "";
    }
    return fmt::format("with {} and {}, it passes a sketch's limit of {} curves or {} points",
                       counted(sketch.strokes.size(), "curve"), counted(points, "point"), most_sketch_curves,
                       most_sketch_points);
}

Sketch read_sketch(const std::filesystem::path& path, const ReadOptions& options) {
    return curves_alone(parse_file(path, options), path);
}

Network read_network(const std::filesystem::path& path, const ReadOptions& options) {
    const Sketch contents = read_sketch(path, options);
    return repaired(join(contents), contents, options, path);
}

ShapeSource read_source(const std::filesystem::path& path, const ReadOptions& options, Warnings& warnings) {
    return chosen_source(parse_file(path, options), path, options, warnings);
}

std::vector<ShapeSource> read_sources(const std::filesystem::path& path, const ReadOptions& options, Warnings& warnings,
                                      Unit& unit) {
    FileContents contents = parse_file(path, options);
    unit = unit_with_symbol(contents.unit);
    const auto has_length = [](const Polyline& stroke) { return length(stroke) > 0; };
    if (!contents.has_faces_beside_curves || !contents.surfaces || options.mesh ||
        std::ranges::none_of(contents.strokes, has_length) ||
        (options.strokes == StrokeUse::network && !options.needs_curves && !has_cycle(join(contents)))) {
        return {chosen_source(contents, path, options, warnings)};
    }
    const ShapeSource::Imported faces = std::exchange(contents.surfaces, nullptr);
    const ShapeSource curves = chosen_source(contents, path, options, warnings);
    return {curves, {faces, curves.options}};
}

}  // namespace soapwire
