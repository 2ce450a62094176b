#include "modeling/io/read.h"
#include "tests/bench/bench.h"
#include "tests/bench/command.h"
#include "tests/support/round_shapes.h"

namespace soapwire::bench {
namespace {

void print_overlaps() {
    const std::vector<std::filesystem::path> truths = test::data_files("surfaces", ".truth.ply");
    if (truths.empty()) {
        fmt::print("\nOverlaps are not measured: the networks are not in SOAPWIRE_DATA.\n");
        return;
    }
    fmt::print("\n| Overlap with the true solid | Soap film | Smooth |\n|---|---|---|\n");
    Vec2 sum = Vec2::Zero();
    for (const std::filesystem::path& truth : truths) {
        const std::string name = truth.stem().stem();
        const Network network = read_network(truth.parent_path() / (name + ".obj"));
        const Vec2 own(test::overlap(make_solid(network), truth),
                       test::overlap(make_solid(network, {}, {PatchKind::smooth}), truth));
        fmt::print("| `{}` | {:.3f} | {:.3f} |\n", name, own.x(), own.y());
        sum += own;
    }
    fmt::print("| Mean | {:.3f} | {:.3f} |\n", sum.x() / truths.size(), sum.y() / truths.size());
}

void print_volume_errors() {
    fmt::print("\n| Error in volume | Soap film | Smooth | Largest angle across a smooth curve |\n|---|---|---|---|\n");
    std::vector<test::KnownSolid> solids = test::round_solids();
    solids.push_back({"L-shaped prism", test::l_prism(), 3});
    solids.push_back({"Octahedron", test::octahedron(), 4.0 / 3});
    for (const test::KnownSolid& known : solids) {
        const Solid smooth = test::smooth_solid(known.sketch);
        const auto error = [&](const Solid& solid) { return 100 * (test::enclosed_volume(solid) / known.volume - 1); };
        fmt::print("| {} | {:+.2f}% | {:+.2f}% | {:.2f}° |\n", known.name, error(make_solid(smooth.network)),
                   error(smooth), test::worst_seam_angle(smooth, SurfaceOptions().crease));
    }
}

void print_smooth_cost() {
    fmt::print("\n| Work | Soap film | Smooth | Ratio |\n|---|---|---|---|\n");
    for (const std::string name : {"enterprise", "Roadster", "hand2", "CAD_misc2"}) {
        for (const std::filesystem::path& file : test::data_files("networks", name + ".curve")) {
            const std::string size = fmt::format("{}", std::cbrt(read_network(file).bounds().volume() / 1e8));
            const auto time = [&](const std::string& surface) {
                return time_command(
                           {"voxelize", file, "--surface", surface, "--voxel-size", size, "-o", scratch_name(".vdb")})
                    .seconds;
            };
            const double film = time("minimal");
            const double smooth = time("smooth");
            fmt::print("| 10⁸ voxels of `{}` | {:.2f} s | {:.2f} s | {:.1f} |\n", name, film, smooth, smooth / film);
        }
    }
    const double film = median_drag_time(false);
    const double smooth = median_drag_time(true);
    fmt::print("| A drag, to new patches and voxels | {:.1f} ms | {:.1f} ms | {:.1f} |\n", 1e3 * film, 1e3 * smooth,
               smooth / film);
}

}  // namespace

void run_surfaces() {
    print_overlaps();
    print_volume_errors();
    print_smooth_cost();
}

}  // namespace soapwire::bench
