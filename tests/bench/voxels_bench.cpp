#include <spawn.h>
#include <sys/wait.h>
#include <tbb/info.h>
#include <unistd.h>

#include <numeric>

#include "modeling/io/read.h"
#include "modeling/parallel.h"
#include "modeling/scene/voxelize.h"
#include "tests/bench/bench.h"
#include "tests/bench/ray_per_point.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"

namespace soapwire::bench {
namespace {

constexpr double wanted_voxels = 1e8;
/// The baseline is timed on whole columns, spread evenly over the grid.
constexpr int sampled_columns = 4000;

void run_program(std::vector<std::string> words) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    pid_t child = 0;
    int status = 1;
    if (posix_spawn(&child, pointers[0], nullptr, nullptr, pointers.data(), environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0) {
        throw Error(fmt::format("{} failed", words[0]));
    }
}

void compare_with_rays(const std::filesystem::path& path) {
    const Network network = read_network(path);
    LoopOptions options;
    options.open = test::longest_loops(network, find_loops(network).loops);
    const Solid solid = make_solid(network, options);
    const Vec3 sizes = solid.bounds().sizes();
    const int resolution = static_cast<int>(std::lround(sizes.maxCoeff() * std::cbrt(wanted_voxels / sizes.prod())));
    const Grid grid = Grid::around(solid.bounds(), resolution);

    const std::filesystem::path output =
        std::filesystem::temp_directory_path() / fmt::format("soapwire-{}.vdb", getpid());
    const double ours = best_time([&] {
        run_program({SOAPWIRE_PROGRAM, "voxelize", path, "--quiet", "-r", std::to_string(resolution), "-o", output,
                     "--open", fmt::format("{},{}", index(options.open[0]), index(options.open[1]))});
    });
    std::filesystem::remove(output);

    const RayPerPoint rays(tessellate(solid), solid.shape->boundary());
    const auto place = [&](std::size_t sample) {
        const auto column = static_cast<int>((sample + 0.5) / sampled_columns * grid.shape[0] * grid.shape[1]);
        return std::div(column, grid.shape[1]);
    };
    std::vector<std::vector<char>> theirs(sampled_columns, std::vector<char>(grid.shape[2]));
    const double sample_time = best_time([&] {
        for_each_index(sampled_columns, {}, [&](std::size_t sample) {
            const auto [i, j] = place(sample);
            for (int k = 0; k < grid.shape[2]; ++k) {
                theirs[sample][k] = static_cast<char>(rays.winding_number(test::centre_of(grid, i, j, k)) >= 0.5);
            }
        });
    });
    const Volume volume = voxelize(solid, grid);
    double agreeing = 0;
    for (int sample = 0; sample < sampled_columns; ++sample) {
        for (int k = 0; k < grid.shape[2]; ++k) {
            agreeing +=
                static_cast<int>(volume.inside(place(sample).quot, place(sample).rem, k) == (theirs[sample][k] != 0));
        }
    }
    const double baseline = sample_time * grid.shape[0] * grid.shape[1] / sampled_columns;
    const auto add_edges = [](std::size_t sum, const std::vector<Vec3>& polygon) { return sum + polygon.size(); };
    const gwn::Boundary& boundary = solid.shape->boundary();
    fmt::print("| {} | {} | {:.2f} s | {:.0f} s | {:.0f} | {:.3f}% |\n", path.stem().string(),
               std::accumulate(boundary.begin(), boundary.end(), std::size_t{0}, add_edges), ours, baseline,
               baseline / ours, 100 * agreeing / sampled_columns / grid.shape[2]);
}

}  // namespace

void run_voxels() {
    fmt::print("\n{:g} voxels, the two longest loops open, {} threads\n\n", wanted_voxels,
               tbb::info::default_concurrency());
    fmt::print(
        "| Sketch | Boundary edges | Whole command | Ray per point | Ratio | Same voxels "
        "|\n|---|---|---|---|---|---|\n");
    for (const std::filesystem::path& path : test::data_files("networks", "/enterprise.curve")) {
        compare_with_rays(path);
    }
    compare_with_rays(test::example("boat.obj"));
}

}  // namespace soapwire::bench
