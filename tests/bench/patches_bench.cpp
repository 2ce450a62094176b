#include <fmt/format.h>

#include <Eigen/LU>

#include "bem/assembly.h"
#include "modeling/io/read.h"
#include "tests/bench/bench.h"
#include "tests/support/films.h"
#include "tests/support/shapes.h"

namespace soapwire {
namespace {

/// The paper's solve: 200 constant elements on the unit square, scalar assembly, and a dense LU.
double solve_plainly(const bem::Rim& loop) {
    constexpr int count = 200;
    const bem::Domain square = bem::Domain{{Vec2(0, 0), Vec2(1, 0), Vec2(1, 1), Vec2(0, 1)}, {0, 1, 2, 3, 4}}.divided(
        std::vector(4, count / 4));
    std::vector<Vec3> values(count);
    for (int i = 0; i < count; ++i) {
        values[i] = loop.offset(loop.length() * i / count);
    }
    const bem::SideTable sides(square.nodes, values);
    Eigen::MatrixXd matrix(count, count);
    Eigen::MatrixX3d known(count, 3);
    for (int i = 0; i < count; ++i) {
        known.row(i) = plain_assemble_row(sides, i, matrix.col(i).data());
    }
    return matrix.transpose().partialPivLu().solve(known).sum();
}

void print_film_errors() {
    fmt::print("Distance from the exact surface over the diagonal (and elements), from a rim of 5,000 points\n");
    fmt::print("{:<10}{:>10}{:>17}{:>17}{:>17}\n", "", "harmonic", "1e-3", "1e-4", "1e-5");
    for (const test::KnownFilm& film : test::known_films()) {
        const bem::Rim loop = film.loop(5000);
        const double diagonal = test::diagonal_of(loop);
        fmt::print("{:<10}{:>10.1e}", film.name, film.error_of(span(loop, {PatchKind::harmonic, 1e-4 * diagonal})));
        for (const double tolerance : {1e-3, 1e-4, 1e-5}) {
            const bem::Patch patch = span(loop, {PatchKind::minimal, tolerance * diagonal});
            fmt::print("{:>10.1e} ({:>4})", film.error_of(patch), patch.domain().size());
        }
        fmt::print("\n");
    }
}

void print_patch_costs() {
    std::vector<std::filesystem::path> files = test::data_files("networks", ".curve");
    std::ranges::copy(test::data_files("vr", ".curves"), std::back_inserter(files));
    if (files.empty()) {
        files = {test::example("boat.obj"), test::example("car.obj"), test::example("mug.obj")};
    }
    std::vector<double> ratios;
    double plain = 0;
    int missed = 0;
    for (const std::filesystem::path& file : files) {
        const Solid solid = make_solid(read_network(file));
        const bem::Rim rim = test::enneper(0.8).loop(200);
        volatile double sink = 0;
        plain = bench::best_time([&] { sink = solve_plainly(rim); }, 5);
        const bem::SpanOptions options{PatchKind::minimal, SurfaceOptions().tolerance * solid.network.size()};
        for (const auto& patch : solid.patches) {
            if (patch && !patch->is_flat()) {
                ratios.push_back(bench::best_time([&] { sink = span(patch->rim(), options).energy(); }, 2) / plain);
                missed += static_cast<int>(patch->error() > options.tolerance);
            }
        }
    }
    std::ranges::sort(ratios);
    fmt::print("\n{} curved patches of {} sketches, {} of them over the default tolerance\n", ratios.size(),
               files.size(), missed);
    fmt::print("Cost in plain solves of {:.2f} ms: median {:.2f}, 90% {:.2f}, 99% {:.1f}, worst {:.0f}\n", 1e3 * plain,
               ratios[ratios.size() / 2], ratios[ratios.size() * 9 / 10], ratios[ratios.size() * 99 / 100],
               ratios.back());
}

}  // namespace

void bench::run_patches() {
    print_film_errors();
    print_patch_costs();
}

}  // namespace soapwire
