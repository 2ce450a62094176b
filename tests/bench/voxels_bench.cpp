#include <tbb/info.h>

#include <fstream>
#include <map>
#include <nlohmann/json.hpp>

#include "modeling/common/parallel.h"
#include "modeling/io/files.h"
#include "modeling/io/read.h"
#include "modeling/io/volumes/npy.h"
#include "tests/bench/bench.h"
#include "tests/bench/command.h"
#include "tests/bench/level_set_peer.h"
#include "tests/bench/ray_per_point.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"

namespace soapwire::bench {

namespace {

using Words = std::vector<std::string>;

/// The baseline is timed on a sample that takes it about this long, and scaled up.
constexpr double sample_seconds = 0.4;
constexpr std::size_t scattered_points = 4'000'000;

std::filesystem::path real_file(const std::string& folder, const std::string& name) {
    return test::data_files(folder, "/" + name).at(0);
}

/// Without the real data, an example.
std::vector<std::filesystem::path> timed_sketches() {
    std::vector<std::filesystem::path> files;
    for (const std::string name : {"enterprise", "Roadster", "hand2", "CAD_misc2"}) {
        std::ranges::copy(test::data_files("networks", "/" + name + ".curve"), std::back_inserter(files));
    }
    return files.empty() ? std::vector{test::example("boat.obj")} : files;
}

int resolution_for(const Box3& box, double voxels) {
    return static_cast<int>(std::lround(box.sizes().maxCoeff() * std::cbrt(voxels / box.sizes().prod())));
}

/// A row of the table, with the stages of a volume's command.
void print_row(const std::string& work, const CommandRun& ours, double theirs, double target) {
    std::string stages;
    const auto report = nlohmann::ordered_json::parse(ours.output);
    for (const double seconds : report.value("seconds", nlohmann::ordered_json::object())) {
        stages += fmt::format("{}{:.0f}", stages.empty() ? "" : " + ", 1e3 * seconds);
    }
    fmt::print("| {} | {:.3f} s | {:.2f} s | {:.2f} | {:g} | {} |\n", work, ours.seconds, theirs, theirs / ours.seconds,
               target, stages);
}

/// The baseline's seconds for `batches`, each of which `sample` evaluates.
double time_sample(std::size_t batches, const std::function<void(std::size_t)>& sample) {
    const auto spread = [&](std::size_t count) {
        // By the golden ratio, which falls in step with no row of a grid.
        const auto one = [&](std::size_t i) {
            sample(static_cast<std::size_t>(std::fmod(i * std::numbers::phi, 1) * batches));
        };
        return best_time([&] { for_each_index(count, {}, one); }) / count;
    };
    return batches *
           spread(std::clamp<std::size_t>(static_cast<std::size_t>(sample_seconds / spread(20)), 100, batches));
}

/// It walks the columns in the order that suits its caches, and keeps no result.
double time_rays_on_grid(const SurfaceMesh& mesh, const Solid& solid, const Grid& grid) {
    const RayPerPoint rays(mesh, solid.surface->boundary());
    return time_sample(grid.size() / grid.shape[2], [&](std::size_t column) {
        const auto [i, j] = std::div(static_cast<int>(column), grid.shape[1]);
        for (int k = 0; k < grid.shape[2]; ++k) {
            [[maybe_unused]] volatile double value = rays.winding_number(test::centre_of(grid, i, j, k));
        }
    });
}

struct OpenSketch {
    explicit OpenSketch(const std::filesystem::path& path) {
        const Network network = read_network(path);
        LoopOptions options;
        options.open = test::longest_loops(network, find_loops(network).loops);
        solid = make_solid(network, options);
        words = {"voxelize", path,
                 "--open",   fmt::format("{},{}", index(options.open[0]), index(options.open[1])),
                 "-o",       scratch_name(".vdb")};
    }

    CommandRun voxelize(int resolution, const Words& more = {}, int runs = 3) const {
        Words all = words;
        all.insert(all.end(), {"-r", std::to_string(resolution)});
        all.insert(all.end(), more.begin(), more.end());
        return time_command(all, runs);
    }

    Solid solid;
    Words words;
};

void compare_networks(const std::vector<std::filesystem::path>& files) {
    std::map<std::filesystem::path, CommandRun> closed;
    for (const std::filesystem::path& path : files) {
        const Solid solid = make_solid(read_network(path));
        const int resolution = resolution_for(solid.bounds(), 1e8);
        const SurfaceMesh mesh = tessellate(solid);
        const Grid grid = Grid::around(solid.bounds(), resolution);
        const Words words{"voxelize", path, "-r", std::to_string(resolution), "-o", scratch_name(".vdb")};
        closed[path] = time_command(words);
        print_row("Closed " + path.stem().string() + ", inside or outside, OpenVDB's distances", closed[path],
                  time_level_set(mesh, grid, 1), 5);
    }
    for (const std::filesystem::path& path : files) {
        const OpenSketch open(path);
        const int resolution = resolution_for(open.solid.bounds(), 1e8);
        const CommandRun ours = open.voxelize(resolution);
        print_row(fmt::format("Open {} ({} edges), rays", path.stem().string(),
                              gwn::edge_count(open.solid.surface->boundary())),
                  ours,
                  time_rays_on_grid(tessellate(open.solid), open.solid, Grid::around(open.solid.bounds(), resolution)),
                  100);
        print_row("The same, against itself closed", ours, closed[path].seconds, 0.67);
    }
}

void compare_mesh(const std::string& name, double field_target, double points_target) {
    const std::filesystem::path path = real_file("meshes", name + ".off");
    Warnings warnings;
    const auto imported = std::get<ShapeSource::Imported>(read_source(path, {}, warnings).geometry);
    const Solid solid = make_solid(*imported);
    const int resolution = resolution_for(solid.bounds(), 2e7);
    print_row("Field of " + name + ", rays",
              time_command({"voxelize", path, "--field", "-r", std::to_string(resolution), "-o", scratch_name(".npy")}),
              time_rays_on_grid(tessellate(*imported), solid, Grid::around(solid.bounds(), resolution)), field_target);

    const std::vector<Vec3> points = test::random_points(solid.bounds(), scattered_points);
    std::ofstream file(scratch_name("-points.npy"), std::ios::binary);
    write_npy_header(file, "<f8", {points.size(), 3});
    write_raw<Vec3>(file, points);
    file.close();
    const CommandRun ours =
        time_command({"winding", path, "--points", scratch_name("-points.npy"), "-o", scratch_name(".npy")});
    const std::string written = read_bytes(scratch_name(".npy")).substr(128);
    const RayPerPoint rays(tessellate(*imported), solid.surface->boundary());
    constexpr std::size_t batch = 250;
    std::atomic<std::size_t> tried = 0;
    std::atomic<std::size_t> differing = 0;
    const double theirs = time_sample(points.size() / batch, [&](std::size_t first) {
        tried += batch;
        for (std::size_t i = first * batch; i < (first + 1) * batch; ++i) {
            if (std::abs(rays.winding_number(points[i]) - NumberType{'f', 8}.load(&written[8 * i])) > 1e-6) {
                ++differing;
            }
        }
    });
    // The baseline's rays are in single precision, and now and then slip between two triangles.
    if (differing > tried / 1000) {
        throw Error(fmt::format("the baseline differs at {} of {} points", differing.load(), tried.load()));
    }
    print_row("Points in " + name + ", rays", ours, theirs, points_target);
}

}  // namespace

void run_voxels() {
    const bool has_data = !test::data_files("meshes", ".off").empty();
    fmt::print(
        "\nWhole commands on {} threads. The stages are read + loops + surface + evaluate + write, in ms.\n\n"
        "| Work and peer | Ours | Peer | Ratio | Target | Stages |\n|---|---|---|---|---|---|\n",
        tbb::info::default_concurrency());
    compare_networks(timed_sketches());
    if (has_data) {
        compare_mesh("bunny", 5, 1);
        compare_mesh("camelhead", 20, 3);
        compare_mesh("beetle", 60, 15);
    }
}

void run_scaling() {
    fmt::print(
        "\n| Open sketch | -r 410 | -r 4096 | Ratio | Memory | One thread | Two threads' gain | An eighth |\n"
        "|---|---|---|---|---|---|---|---|\n");
    for (const std::filesystem::path& path : timed_sketches()) {
        const OpenSketch open(path);
        const CommandRun small = open.voxelize(410);
        const int runs = small.seconds < 0.3 ? 2 : 1;  // Runs of a minute are steady enough.
        const CommandRun large = open.voxelize(4096, {"--threads", "2"}, runs);
        const CommandRun alone = open.voxelize(4096, {"--threads", "1"}, runs);
        // The mean time of the eight bricks that halve each axis.
        const Box3 box = open.solid.bounds();
        double bricks = 0;
        for (int corner = 0; corner < 8; ++corner) {
            const Box3 brick = Box3(box.center()).extend(box.corner(static_cast<Box3::CornerType>(corner)));
            Words bounds{"--bounds"};
            for (int i = 0; i < 6; ++i) {
                bounds.push_back(fmt::format("{}", (i < 3 ? brick.min() : brick.max())[i % 3]));
            }
            bricks += open.voxelize(2048, bounds, 1).seconds / 8;
        }
        fmt::print("| {} | {:.3f} s | {:.2f} s | {:.0f} | {:.0f} MB | {:.2f} s | {:.2f} | {:.2f} s |\n",
                   path.stem().string(), small.seconds, large.seconds, large.seconds / small.seconds, large.megabytes,
                   alone.seconds, alone.seconds / large.seconds, bricks);
    }
}

}  // namespace soapwire::bench
