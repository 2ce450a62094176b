#include <numbers>

#include "modeling/io/read.h"
#include "modeling/loops/find_loops.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "tests/bench/bench.h"
#include "tests/support/recall.h"
#include "tests/support/referees.h"
#include "tests/support/round_shapes.h"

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
    print_recall("The same, in the held-out half", test::reference_recall(test::Files::odd));
    fmt::print("| Sketches with a sound result | {} of {} |\n", std::ranges::count_if(paths, is_sound), paths.size());
    print_recall("Artists' patches found, from the VR graphs", test::artists_recall(".json"));
    print_recall("The same, in the held-out half", test::artists_recall(".json", test::Files::odd));
    print_recall("Artists' patches found, from raw strokes", test::artists_recall(".curves"));
    print_recall("The same, in the held-out half", test::artists_recall(".curves", test::Files::odd));
    std::string changed;
    for (const std::filesystem::path& path : paths) {
        changed += test::share_kept_when_shuffled(path) < 1 ? " " + path.filename().string() : "";
    }
    fmt::print("| Sketches whose loops change with pose, scale and order |{} |\n", changed.empty() ? " none" : changed);
}

void print_machined_parts() {
    std::vector<double> overlaps;
    for (const std::filesystem::path& file : test::data_files("cad", ".obj")) {
        overlaps.push_back(test::overlap(make_solid(read_network(file), {}, {PatchKind::smooth}),
                                         std::filesystem::path(file).replace_extension(".truth.ply")));
    }
    std::ranges::sort(overlaps);
    if (!overlaps.empty()) {
        fmt::print("| CAD wireframes with smooth patches: median overlap | {:.3f} |\n", overlaps[overlaps.size() / 2]);
        fmt::print("| The same: parts with an overlap of 0.95 or more | {} of {} |\n",
                   std::ranges::count_if(overlaps, [](double overlap) { return overlap >= 0.95; }), overlaps.size());
    }
}

Polyline level_ring(const Vec3& centre, double radius) {
    return test::ellipse(centre, radius * Vec3::UnitX(), radius * Vec3::UnitY(), 64);
}

/// Sections of a vase whose radius is 1 + 0.4 sin 2z, half a unit apart.
Sketch stacked_rings(int count) {
    Sketch sketch;
    for (int i = 0; i < count; ++i) {
        sketch.strokes.push_back(level_ring({0, 0, i / 2.0}, 1 + 0.4 * std::sin(i)));
    }
    return sketch;
}

Sketch perforated_plate(int rows) {
    Sketch sketch = test::box(Vec3::Zero(), {1.0 * rows, 1.0 * rows, 0.5});
    for (int x = 0; x < rows; ++x) {
        for (int y = 0; y < rows; ++y) {
            sketch.strokes.insert(sketch.strokes.end(),
                                  {level_ring({x + 0.5, y + 0.5, 0}, 0.3), level_ring({x + 0.5, y + 0.5, 0.5}, 0.3)});
        }
    }
    return sketch;
}

void print_face_volumes() {
    constexpr double pi = std::numbers::pi;
    const auto print = [](std::string_view name, const Network& network, double volume) {
        fmt::print("| Error in volume: {} | {:+.2f}% |\n", name,
                   100 * (test::enclosed_volume(make_solid(network)) / volume - 1));
    };
    for (const auto& [name, volume] :
         {std::pair("holes/plate_square_hole.obj", 12.0), std::pair("holes/plate_round_hole.dxf", 16 - pi),
          std::pair("holes/block_with_pocket.obj", 28.0), std::pair("holes/cylinder_one_seam.dxf", 3 * pi),
          std::pair("holes/stacked_sections.obj", 3 * pi),
          std::pair("crossings/three_rings_sharing_three_points.obj", 2.904)}) {
        print(fmt::format("`{}`", name), read_network(test::case_file(name)), volume);
    }
    print("a cone from a circle and a seam", join({{level_ring(Vec3::Zero(), 1), {Vec3::UnitX(), {0, 0, 2}}}, {}}),
          2 * pi / 3);
    print("a washer from four circles",
          join({{level_ring(Vec3::Zero(), 1), level_ring(Vec3::Zero(), 2), level_ring({0, 0, 0.3}, 1),
                 level_ring({0, 0, 0.3}, 2)},
                {}}),
          0.9 * pi);
    print("a vase from seven rings", join(stacked_rings(7)),
          pi * (3.24 + 0.4 * (1 - std::cos(6)) - 0.02 * std::sin(12)));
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
    print_machined_parts();
    print_face_volumes();
    const test::Wireframe mesh = knotted_tube(200, 12);
    test::Recall faces;
    faces.add(join(mesh.sketch), {mesh.faces.begin(), mesh.faces.end()});
    print_recall("Faces of a curved quad mesh, from its bare edges", faces);

    fmt::print("\n| Network | Curves | Joining, repair and search | Per curve |\n|---|---|---|---|\n");
    print_time("Knotted tube", knotted_tube(160, 16).sketch);
    print_time("Knotted tube", knotted_tube(500, 50).sketch);
    print_time("The same with a gap at every end", with_gaps(knotted_tube(160, 16).sketch));
    print_time("The same with a gap at every end", with_gaps(knotted_tube(500, 50).sketch));
    print_time("Stack of rings", stacked_rings(200));
    print_time("Stack of rings", stacked_rings(2000));
    print_time("Plate with round holes", perforated_plate(10));
    print_time("Plate with round holes", perforated_plate(32));
    print_time("Globe with 50 curves at each pole", test::globe(50, 6).sketch);
}

}  // namespace soapwire::bench
