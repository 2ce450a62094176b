#include <fmt/ranges.h>

#include <boost/pending/disjoint_sets.hpp>
#include <fstream>
#include <numbers>
#include <set>

#include "geometry/point_index.h"
#include "modeling/io/project/project.h"
#include "modeling/io/read.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/losses.h"
#include "modeling/volume/band_distances.h"
#include "modeling/volume/pieces.h"
#include "tests/bench/bench.h"
#include "tests/bench/command.h"
#include "tests/bench/level_set_peer.h"
#include "tests/support/round_shapes.h"

namespace soapwire::bench {
namespace {

/// How a solid compares with the strokes of its file, as they were before any repair.
struct KeptStrokes {
    double share = 0;
    std::size_t pieces = 0;
    std::size_t clusters = 0;
};

KeptStrokes kept_strokes(const std::filesystem::path& file) {
    ReadOptions options;
    options.strokes = StrokeUse::automatic;
    const Scene scene = settled(solidify_nodes(read_scene(file, options), {NodeId{}}));
    const CsgNode csg = evaluate_scene(scene).require_csg();
    const Volume volume = voxelize(csg, scene.sampling.grid(csg.bounds));
    const Pieces pieces(volume);
    const Sketch sketch = read_sketch(file);
    const double reach = 0.015 * sketch.bounds().diagonal().norm();
    std::vector<Vec3> points;
    std::vector<std::size_t> strokes;
    Vec2 lengths = Vec2::Zero();
    for (std::size_t i = 0; i < sketch.strokes.size(); ++i) {
        const double whole = length(sketch.strokes[i]);
        const Polyline own =
            whole > 0 ? resample(sketch.strokes[i], 1 + static_cast<int>(8 * whole / reach)) : Polyline();
        for (const Vec3& point : own) {
            lengths += Vec2(pieces.nearest(point, reach) ? 1 : 0, 1) * whole / own.size();
            points.push_back(point);
            strokes.push_back(i);
        }
    }
    const PointIndex index(points);
    boost::disjoint_sets_with_storage<> clusters(sketch.strokes.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        std::ranges::for_each(index.within(points[i], reach),
                              [&](std::size_t j) { clusters.union_set(strokes[i], strokes[j]); });
    }
    std::set<std::size_t> roots;
    std::ranges::for_each(strokes, [&](std::size_t stroke) { roots.insert(clusters.find_set(stroke)); });
    return {lengths.x() / lengths.y(), pieces.all().size(), roots.size()};
}

void print_kept_strokes() {
    std::vector<std::filesystem::path> files = test::data_files("networks", ".curve");
    std::ranges::copy(test::data_files("vr", ".curves"), std::back_inserter(files));
    if (files.empty()) {
        fmt::print("| Real sketches | not measured: they are not in SOAPWIRE_DATA |\n");
        return;
    }
    double sum = 0;
    std::pair<double, std::string> worst{2, {}};
    std::vector<std::string> broken;
    for (const std::filesystem::path& file : files) {
        const KeptStrokes kept = kept_strokes(file);
        sum += kept.share;
        worst = std::min(worst, {kept.share, file.stem()});
        broken.insert(broken.end(), kept.pieces > kept.clusters ? 1 : 0, file.stem());
    }
    fmt::print(
        "| Drawn length within 1.5% of the diagonal from the solid | {:.1f}% on average, {:.1f}% at worst (`{}`) |\n",
        100 * sum / files.size(), 100 * worst.first, worst.second);
    fmt::print("| Sketches with no more pieces than clusters of strokes | {} of {}; not {} |\n",
               files.size() - broken.size(), files.size(), broken);
}

std::string scratch_sketch(const std::string& name, const Sketch& sketch) {
    std::ofstream file(scratch_name(name + ".curves"));
    for (const Polyline& stroke : sketch.strokes) {
        file << "v " << stroke.size() << '\n';
        std::ranges::for_each(stroke, [&](const Vec3& p) { file << fmt::format("{} {} {}\n", p.x(), p.y(), p.z()); });
    }
    return scratch_name(name + ".curves");
}

Sketch box_sketch(const Vec3& size) {
    Sketch sketch;
    for (int corner = 0; corner < 8; ++corner) {
        const Vec3 start = Eigen::Array3i(corner % 2, corner / 2 % 2, corner / 4).cast<double>() * size.array();
        for (int axis = 0; axis < 3; ++axis) {
            sketch.strokes.insert(sketch.strokes.end(), start[axis] == 0 ? 1 : 0,
                                  {start, start + size[axis] * Vec3::Unit(axis)});
        }
    }
    return sketch;
}

/// The mesh that a command writes, and the volume that it encloses.
std::pair<TriangleMesh, double> written_mesh(std::vector<std::string> words) {
    words.insert(words.end(), {"-o", scratch_name(".stl")});
    time_command(words, 1);
    Warnings warnings;
    const TriangleMesh mesh = std::get<ShapeSource::Imported>(read_source(words.back(), {}, warnings).geometry)->mesh();
    double volume = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        volume += mesh.vertices[a].dot(mesh.vertices[b].cross(mesh.vertices[c])) / 6;
    }
    return {mesh, volume};
}

void print_closed_forms() {
    using std::numbers::pi;
    const auto ball = [](double radius) { return 4 * pi / 3 * std::pow(radius, 3); };
    const auto row = [](const std::string& name, const Sketch& sketch, const std::string& option, double value,
                        double truth) {
        const double volume =
            written_mesh({"solidify", scratch_sketch("-known", sketch), option, std::to_string(value)}).second;
        fmt::print("| Error in volume: {} with `{} {}` | {:+.2f}% |\n", name, option, value,
                   100 * (volume / truth - 1));
    };
    const auto stroke = [](const Polyline& points) {
        Sketch sketch;
        sketch.strokes = {points};
        return sketch;
    };
    const Sketch rings = test::ringed_ellipsoid(Vec3::Ones()).sketch;
    row("a unit cube", box_sketch(Vec3::Ones()), "--thickness", 0.1, 1);
    row("a unit square", stroke({{0, 0, 0}, {1, 0, 0}, {1, 0.8, 0.6}, {0, 0.8, 0.6}, {0, 0, 0}}), "--thickness", 0.1,
        0.1 + 2 * pi * 0.0025 + ball(0.05));
    row("a line of length 3", stroke({{0, 0, 0}, {1, 2, 2}}), "--thickness", 0.1, 3 * pi * 0.0025 + ball(0.05));
    row("a unit ball", rings, "--shell", 0.1, ball(1) - ball(0.9));
    row("a unit ball", rings, "--offset", 0.2, ball(1.2));
    row("a unit ball", rings, "--offset", -0.2, ball(0.8));

    const Vec3 size(40, 30, 20);
    Sketch cutter;
    for (const double height : {-5.0, 25.0}) {
        cutter.strokes.push_back(test::ellipse({20, 15, height}, 5 * Vec3::UnitX(), 5 * Vec3::UnitY()));
    }
    const auto [mesh, volume] = written_mesh(
        {"subtract", scratch_sketch("-block", box_sketch(size)), scratch_sketch("-cutter", cutter), "--solidify"});
    const PointIndex vertices(mesh.vertices);
    double miss = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const Vec3 place = Box3(Vec3::Zero(), size).corner(static_cast<Box3::CornerType>(corner));
        double nearest = 1;
        for (const std::size_t i : vertices.within(place, 1)) {
            nearest = std::min(nearest, (mesh.vertices[i] - place).norm());
        }
        miss = std::max(miss, nearest);
    }
    fmt::print(
        "| A 40 × 30 × 20 block less a cylinder of diameter 10 | {} triangles, corners within {:.0e}, volume {:+.3f}% "
        "|\n",
        mesh.triangles.size(), miss, 100 * (volume / (size.prod() - 500 * pi) - 1));
}

void print_speeds() {
    fmt::print(
        "\n| 10⁸ voxels of | `--level-set`: speed over OpenVDB | STL: speed over OpenVDB | `solidify`: time over "
        "`voxelize --surface smooth` | Its memory | Finding losses: share of `voxelize` "
        "|\n|---|---|---|---|---|---|\n");
    for (const std::string name : {"enterprise", "Roadster", "hand2", "CAD_misc2"}) {
        for (const std::filesystem::path& file : test::data_files("networks", name + ".curve")) {
            const Scene scene = settled(read_scene(file));
            const EvaluatedScene evaluated = evaluate_scene(scene);
            const Solid& solid = *evaluated.shapes.front().solid;
            const Grid grid = Grid::centred(solid.bounds(), std::cbrt(solid.bounds().volume() / 1e8));
            const auto run = [&](const std::string& command, const std::string& ending,
                                 std::vector<std::string> words) {
                words.insert(words.begin(), {command, file, "--voxel-size", fmt::format("{}", grid.voxel_size), "-o",
                                             scratch_name(ending)});
                return time_command(words, 2);
            };
            const SurfaceMesh mesh = tessellate(solid);
            const double level_set = run("voxelize", ".vdb", {"--level-set"}).seconds;
            const double stl = run("voxelize", ".stl", {}).seconds;
            const CommandRun whole = run("solidify", ".vdb", {});
            const Volume volume = voxelize(solid, grid);
            fmt::print("| `{}` | {:.1f} ({:.2f} s) | {:.1f} ({:.2f} s) | {:.1f} ({:.2f} s) | {:.0f} MB | {:.0f}% |\n",
                       name, time_level_set(mesh, grid, BandDistances::width) / level_set, level_set,
                       time_level_set(mesh, grid, BandDistances::width, true) / stl, stl,
                       whole.seconds / run("voxelize", ".vdb", {"--surface", "smooth"}).seconds, whole.seconds,
                       whole.megabytes, 100 * best_time([&] {
                                            find_losses(scene, evaluated, volume);
                                        }) / run("voxelize", ".vdb", {}).seconds);
        }
    }
}

}  // namespace

void run_solids() {
    print_speeds();
    fmt::print("\n| Measure | Result |\n|---|---|\n");
    print_closed_forms();
    print_kept_strokes();
}

}  // namespace soapwire::bench
