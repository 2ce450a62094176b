#include <numbers>

#include "modeling/io/read.h"
#include "modeling/loops/find_loops.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "tests/bench/bench.h"
#include "tests/support/recall.h"
#include "tests/support/referees.h"

namespace soapwire::bench {
namespace {

void print_recall(std::string_view measure, const test::Recall& recall) {
    fmt::print("| {} | {:.1f}% ({} of {}), {:.2f} loops per independent cycle |\n", measure, 100 * recall.share(),
               recall.found, recall.wanted, static_cast<double>(recall.loops) / recall.cycles);
}

/// A bumpy tube along a trefoil knot.
test::Wireframe knotted_tube(int along, int around) {
    const auto surface = [](double u, double v) -> Vec3 {
        const auto spine = [](double t) {
            return Vec3(std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t));
        };
        const double t = 2 * std::numbers::pi * u;
        const Vec3 tangent = (spine(t + 1e-3) - spine(t - 1e-3)).normalized();
        const Vec3 side =
            Eigen::AngleAxisd(2 * std::numbers::pi * v, tangent) * tangent.cross(Vec3::UnitZ()).normalized();
        return spine(t) + (0.4 + 0.08 * std::sin(9 * t + 6 * std::numbers::pi * v)) * side;
    };
    return test::grid_on(surface, along, around, 1);
}

void print_real_figures() {
    std::vector<std::filesystem::path> paths = test::data_files("networks", ".curve");
    if (paths.empty()) {
        fmt::print("| Real sketches | not measured: they are not in SOAPWIRE_DATA |\n");
        return;
    }
    std::ranges::copy(test::vr_sketches(), std::back_inserter(paths));
    const auto is_sound = [](const std::filesystem::path& path) {
        const Network network = read_network(path);
        return test::unsoundness(network, find_loops(network).loops).empty();
    };
    print_recall("Loops of the `.cycle` files found", test::reference_recall());
    fmt::print("| Sketches with a sound result | {} of {} |\n", std::ranges::count_if(paths, is_sound), paths.size());
    print_recall("Artists' patches found, from the VR graphs", test::artists_recall(".json"));
    print_recall("The same, from raw strokes", test::artists_recall(".curves"));
    std::string changed;
    for (const std::filesystem::path& path : paths) {
        changed += test::share_kept_when_shuffled(path) < 1 ? " " + path.filename().string() : "";
    }
    fmt::print("| Sketches whose loops change with pose, scale and order |{} |\n", changed.empty() ? " none" : changed);
}

void print_time(std::string_view name, const Sketch& sketch) {
    const double seconds = best_time([&] { find_loops(repair(join(sketch))); }, 2);
    fmt::print("| {} | {} | {:.2f} s | {:.0f} us |\n", name, sketch.strokes.size(), seconds,
               1e6 * seconds / sketch.strokes.size());
}

/// Every stroke stops a twentieth of its length short at both ends.
Sketch with_gaps(Sketch sketch) {
    for (Polyline& stroke : sketch.strokes) {
        const Vec3 cut = (stroke.back() - stroke.front()) / 20;
        stroke = {stroke.front() + cut, stroke.back() - cut};
    }
    return sketch;
}

}  // namespace

void run_loops() {
    fmt::print("\n| Measure | Result |\n|---|---|\n");
    print_real_figures();
    const test::Wireframe mesh = knotted_tube(200, 12);
    test::Recall faces;
    faces.add(join(mesh.sketch), {mesh.faces.begin(), mesh.faces.end()});
    print_recall("Faces of a curved quad mesh, from its bare edges", faces);

    fmt::print("\n| Network | Curves | Joining, repair and search | Per curve |\n|---|---|---|---|\n");
    print_time("Knotted tube", knotted_tube(160, 16).sketch);
    print_time("Knotted tube", knotted_tube(500, 50).sketch);
    print_time("The same with a gap at every end", with_gaps(knotted_tube(160, 16).sketch));
    print_time("The same with a gap at every end", with_gaps(knotted_tube(500, 50).sketch));
    print_time("Globe with 50 curves at each pole", test::globe(50, 6).sketch);
}

}  // namespace soapwire::bench
