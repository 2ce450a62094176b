// The commands that give the winding number at points and on planes.
#include <iostream>

#include "app/cli/commands.h"
#include "modeling/common/parallel.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/io/points/points.h"
#include "modeling/io/volumes/slice_writer.h"
#include "modeling/io/volumes/volume_export.h"

namespace soapwire::cli {
namespace {

/// The size of a batch, chosen so that its points and their values fit in one core's cache.
constexpr std::size_t cached_points = 8192;
/// The size of a batch where a long boundary makes each point cheaper the more there are.
constexpr std::size_t grouped_points = 1 << 21;

}  // namespace

void run_winding(Job& job) {
    const Arguments& arguments = job.arguments;
    std::optional<OutputFile> file;
    if (!arguments.output.empty()) {
        file.emplace(arguments.output);
    }
    const std::optional<PlanarWinding> outline = job.outline();
    const PointFile places(arguments.points, outline ? 2 : 3);
    for (const std::string& warning : places.warnings) {
        job.warn(warning);
    }
    const std::optional<CsgNode> csg = outline ? std::nullopt : job.evaluate(job.scene()).csg;
    if (file) {
        start_values(*file, places.size);
    }
    // Only what is to be printed is kept.
    std::vector<double> values;
    std::ptrdiff_t inside = 0;
    const auto deliver = [&](const std::vector<double>& part) {
        inside += std::ranges::count_if(part, [](double value) { return gwn::is_inside(value); });
        if (file) {
            append_values(*file, part);
            file->flush();
        } else {
            values.insert(values.end(), part.begin(), part.end());
        }
    };
    {
        ProgressBar bar("Evaluating", arguments.quiet);
        const bool is_grouped = csg && has_long_boundary(*csg);
        const std::size_t size = is_grouped ? grouped_points : cached_points;
        const std::size_t batches = (places.size + size - 1) / size;
        const auto evaluate = [&](std::size_t i, const Progress& progress) {
            const std::vector<Vec3> own = places.read(i * size, std::min((i + 1) * size, places.size));
            return outline ? winding_numbers(*outline, own) : winding_numbers(*csg, own, job.evaluation(), progress);
        };
        if (is_grouped) {
            const double share = 1 / static_cast<double>(batches);
            for (std::size_t i = 0; i < batches; ++i) {
                deliver(evaluate(i, share_of(std::ref(bar), i * share, (i + 1) * share)));
            }
        } else {
            for_each_in_order(batches, std::ref(bar),
                              [&](std::size_t i) { return [&deliver, part = evaluate(i, {})] { deliver(part); }; });
        }
    }
    Json result{{"points", places.size}, {"inside", inside}};
    if (file) {
        file->commit();
        job.report(result, fmt::format("Wrote {}: {}", arguments.output, counted(places.size, "winding number")));
    } else if (arguments.json) {
        result["values"] = values;
        job.answer(result, "");
    } else {
        write_values_as_text(std::cout, values);
    }
}

void run_slice(Job& job) {
    const Arguments& arguments = job.arguments;
    OutputFile file(arguments.output);
    const bool is_picture = extension(file.path()) == ".png";
    const std::optional<PlanarWinding> outline = job.outline();
    if (outline && (arguments.axis != "z" || arguments.at.value_or(0) != 0)) {
        throw WrongCall("a 2D drawing lies in the plane z = 0, and has no other slice");
    }
    const Scene scene = outline ? Scene{Scene().root, 2, job.sampling({})} : job.scene();
    const std::optional<CsgNode> csg = outline ? std::nullopt : job.evaluate(scene).csg;
    const Box3 bounds = outline ? bounds_of(*outline) : csg->bounds;
    const int axis = arguments.axis[0] - 'x';
    const Grid grid = is_picture ? job.sampling({slice_picture_resolution, {}, scene.sampling.bounds})
                                       .grid(slice_picture_bounds(bounds, axis))
                                 : scene.sampling.grid(bounds);
    if (is_picture && std::max(grid.shape[(axis + 1) % 3], grid.shape[(axis + 2) % 3]) > largest_slice_picture) {
        throw WrongCall(
            fmt::format("a picture has at most {} samples a side; write .npy for more", largest_slice_picture));
    }
    const double at = outline ? 0 : arguments.at.value_or(scene.sampling.bounds.value_or(bounds).center()[axis]);
    if (at < bounds.min()[axis] || at > bounds.max()[axis]) {
        job.warn(fmt::format("the plane {} = {:g} misses the model, which spans {:g} to {:g}", arguments.axis, at,
                             bounds.min()[axis], bounds.max()[axis]));
    }
    const Slice plane = [&] {
        ProgressBar bar("Evaluating", arguments.quiet);
        return outline ? slice(*outline, grid, std::ref(bar))
                       : slice(*csg, grid, axis, at, {job.evaluation(), std::ref(bar)});
    }();
    const std::vector<std::size_t> shape{static_cast<std::size_t>(grid.shape[plane.first_axis()]),
                                         static_cast<std::size_t>(grid.shape[plane.second_axis()])};
    write_slice(file, plane);
    file.commit();
    job.report({{"axis", arguments.axis},
                {"at", at},
                {"shape", shape},
                {"origin", {grid.origin[plane.first_axis()], grid.origin[plane.second_axis()]}},
                {"voxel_size", grid.voxel_size}},
               fmt::format("Wrote {}: {} x {} samples at {} = {:g}", arguments.output, shape[0], shape[1],
                           arguments.axis, at));
}

}  // namespace soapwire::cli
