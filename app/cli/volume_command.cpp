// voxelize and the booleans.
#include "app/cli/commands.h"
#include "modeling/io/files.h"
#include "modeling/io/npy.h"
#include "modeling/io/png.h"
#include "modeling/io/vdb.h"
#include "modeling/picture/preview.h"
#include "modeling/scene/emptiness.h"

namespace soapwire::cli {
namespace {

Body load_body(Job& job) {
    const std::string& command = job.arguments.command;
    if (command == "voxelize") {
        return job.solid();
    }
    std::vector<Body> operands;
    for (std::size_t i = 0; i < job.arguments.inputs.size(); ++i) {
        operands.emplace_back(job.solid(i));
    }
    const Operation operation =
        command == "union" ? Operation::unite : (command == "intersect" ? Operation::intersect : Operation::subtract);
    return {operation, std::move(operands), job.arguments.blend};
}

/// Some formats say which way is up. In the others, a model that is far thinner along z than along y is lying flat.
int up_axis(const Arguments& arguments, const Box3& model) {
    if (!arguments.up.empty()) {
        return arguments.up[0] - 'x';
    }
    const std::string format = extension(arguments.inputs.front());
    if (format == ".gltf" || format == ".glb" || format == ".curves" || format == ".json") {
        return 1;
    }
    const bool lies_flat = model.sizes().z() < 0.6 * model.sizes().y() && model.sizes().z() < 0.8 * model.sizes().x();
    return format == ".dxf" || lies_flat ? 2 : 1;
}

/// A dense array is refused before it fills the disk.
void require_room(const OutputFile& file, double bytes) {
    std::error_code unknown;
    const auto room = std::filesystem::space(std::filesystem::absolute(file.path()).parent_path(), unknown).available;
    if (!unknown && bytes > static_cast<double>(room)) {
        throw Error(
            fmt::format("{}: the array needs {:.1f} GB and the disk has {:.1f} GB free; write .vdb, which is sparse",
                        file.path().string(), bytes / 1e9, room / 1e9));
    }
}

/// Evaluates the body, and hands a field to `receive` as it goes.
Volume evaluate(Job& job, const Body& body, const Grid& grid, const std::function<void(const FieldSlab&)>& receive) {
    const Stopwatch watch(job.seconds.evaluate);
    ProgressBar bar("Evaluating", job.arguments.quiet);
    const SampleOptions options{job.method(), std::ref(bar)};
    return job.arguments.field ? sample_field(body, grid, receive, options) : voxelize(body, grid, options);
}

Volume fill_npy(Job& job, const Body& body, const Grid& grid, OutputFile& file) {
    require_room(file, static_cast<double>(grid.size()) * (job.arguments.field ? sizeof(float) : 1));
    if (job.arguments.field) {
        write_npy_header(file.stream(), "<f4", {grid.shape.begin(), grid.shape.end()});
    }
    Volume volume = evaluate(job, body, grid, [&](const FieldSlab& slab) {
        write_raw<float>(file.stream(), slab.values);
        file.flush();
    });
    const Stopwatch watch(job.seconds.write);
    if (!job.arguments.field) {
        write_npy(file.stream(), volume);
    }
    return volume;
}

Volume fill_vdb(Job& job, const Body& body, const Grid& grid, OutputFile& file) {
    VdbWriter writer(grid);
    Volume volume = evaluate(job, body, grid, [&](const FieldSlab& slab) { writer.add(slab); });
    const Stopwatch watch(job.seconds.write);
    if (!job.arguments.field) {
        writer.add(volume);
    }
    writer.write(file.stream());
    return volume;
}

}  // namespace

void run_volume(Job& job) {
    const Arguments& arguments = job.arguments;
    OutputFile file(arguments.output);
    std::optional<OutputFile> picture;
    if (!arguments.preview.empty()) {
        picture.emplace(arguments.preview);
    }
    const Body body = load_body(job);
    const Grid grid = job.grid(body.bounds);
    const Volume volume = (extension(file.path()) == ".npy" ? fill_npy : fill_vdb)(job, body, grid, file);
    const std::int64_t inside = volume.count();
    if (inside == 0) {
        job.warn(fmt::format("no voxel is inside: {}", why_empty(body, grid)));
    }
    {
        const Stopwatch watch(job.seconds.write);
        file.flush();
        if (picture) {
            write_png(picture->stream(), draw_preview(volume, up_axis(arguments, body.bounds)));
            picture->commit();
        }
        file.commit();
    }
    const double enclosed = static_cast<double>(inside) * std::pow(grid.voxel_size, 3);
    const Job::Seconds& seconds = job.seconds;
    job.report({{"shape", grid.shape},
                {"origin", to_json(grid.origin)},
                {"voxel_size", grid.voxel_size},
                {"inside", inside},
                {"volume", enclosed},
                {"seconds",
                 {{"read", seconds.read},
                  {"loops", seconds.loops},
                  {"surface", seconds.surface},
                  {"evaluate", seconds.evaluate},
                  {"write", seconds.write}}}},
               fmt::format("Wrote {}: {} x {} x {} voxels of size {:.4g}, {} inside, volume {:.4g}{}", arguments.output,
                           grid.shape[0], grid.shape[1], grid.shape[2], grid.voxel_size, inside, enclosed,
                           picture ? "\nWrote " + arguments.preview : ""));
}

}  // namespace soapwire::cli
