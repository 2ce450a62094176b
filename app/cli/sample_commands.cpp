// The commands that give the winding number at points and on planes.
#include <iostream>

#include "app/cli/commands.h"
#include "modeling/io/npy.h"
#include "modeling/io/png.h"
#include "modeling/io/points.h"
#include "modeling/picture/slice_picture.h"

namespace soapwire::cli {
namespace {

constexpr int picture_resolution = 720;
constexpr int largest_picture = 8192;
/// Room around the model in a picture, as a share of its size, to show what happens outside its holes.
constexpr double picture_margin = 0.08;

}  // namespace

void run_winding(Job& job) {
    const Arguments& arguments = job.arguments;
    std::optional<OutputFile> file;
    if (!arguments.output.empty()) {
        file.emplace(arguments.output);
    }
    const std::vector<Vec3> places = read_points(arguments.points);
    const Solid solid = job.solid();
    const std::vector<double> values = [&] {
        ProgressBar bar("Evaluating", arguments.quiet);
        return winding_numbers(solid, places, job.method(), std::ref(bar));
    }();
    Json result{{"points", places.size()}, {"inside", std::ranges::count_if(values, gwn::is_inside)}};
    if (file) {
        write_values(*file, values);
        file->commit();
        job.report(result, fmt::format("Wrote {}: {}", arguments.output, counted(values.size(), "winding number")));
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
    const Solid solid = job.solid();
    const int axis = arguments.axis[0] - 'x';
    Box3 box = solid.bounds();
    if (is_picture) {
        box.min()[axis] = box.max()[axis] = box.center()[axis];
        const double margin = picture_margin * box.sizes().maxCoeff();
        box = Box3(box.min().array() - margin, box.max().array() + margin);
    }
    const Grid grid = job.grid(box, is_picture ? picture_resolution : 128);
    if (is_picture && std::max(grid.shape[(axis + 1) % 3], grid.shape[(axis + 2) % 3]) > largest_picture) {
        throw WrongCall(fmt::format("a picture has at most {} samples a side; write .npy for more", largest_picture));
    }
    const std::vector<double>& bounds = arguments.bounds;
    const double at =
        arguments.at.value_or(bounds.empty() ? box.center()[axis] : (bounds[axis] + bounds[axis + 3]) / 2);
    if (at < solid.bounds().min()[axis] || at > solid.bounds().max()[axis]) {
        job.warn(fmt::format("the plane {} = {:g} misses the sketch, which spans {:g} to {:g}", arguments.axis, at,
                             solid.bounds().min()[axis], solid.bounds().max()[axis]));
    }
    const Slice plane = [&] {
        ProgressBar bar("Evaluating", arguments.quiet);
        return slice(solid, grid, axis, at, {job.method(), std::ref(bar)});
    }();
    const std::vector<std::size_t> shape{static_cast<std::size_t>(grid.shape[plane.first_axis()]),
                                         static_cast<std::size_t>(grid.shape[plane.second_axis()])};
    if (is_picture) {
        write_png(file.stream(), draw_slice(plane));
    } else {
        write_npy_header(file.stream(), "<f8", shape);
        write_raw<double>(file.stream(), plane.values);
    }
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
