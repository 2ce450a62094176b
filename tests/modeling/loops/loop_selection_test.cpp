#include <numbers>

#include "modeling/loops/boundary.h"
#include "modeling/loops/find_loops.h"
#include "modeling/network/join.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

std::set<std::set<std::size_t>> cube_faces() {
    return {{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 4, 8, 9}, {1, 5, 9, 10}, {2, 6, 10, 11}, {3, 7, 8, 11}};
}

/// How many of the unit cube's thousand voxels are inside.
std::int64_t cube_voxels(const Network& network, const LoopConstraints& constraints) {
    return voxelize(make_solid(network, {{}, {}, constraints}), Grid::around({Vec3::Zero(), Vec3::Ones()}, 10)).count();
}

}  // namespace

class CoverTest : public QObject {
    Q_OBJECT

private slots:
    void the_rim_of_a_sheet_is_open_data() {
        QTest::addColumn<int>("kind");
        for (const int kind : {0, 1, 2, 3, 4, 5}) {
            QTest::addRow("%d", kind) << kind;
        }
    }

    void the_rim_of_a_sheet_is_open() {
        QFETCH(int, kind);
        const std::array<Vec3 (*)(double, double), 6> surfaces{
            [](double u, double v) { return Vec3(u, v, 0); },
            [](double u, double v) { return Vec3(u, v, 2 * (u - 0.5) * (v - 0.5)); },
            [](double u, double v) { return Vec3(u, v, 0.8 * (u * (1 - u) + v * (1 - v))); },
            [](double u, double v) { return Vec3(std::cos(3.14 * u), std::sin(3.14 * u), 2 * v); },
            [](double u, double v) { return Vec3(u, v, 0.12 * std::sin(9 * u) * std::cos(7 * v)); },
            [](double u, double v) { return Vec3((2 + v) * std::cos(8 * u), (2 + v) * std::sin(8 * u), 3 * u); }};
        for (const auto& [across, along] : {std::pair(6, 1), std::pair(7, 3), std::pair(30, 25)}) {
            const Wireframe sheet = grid_on(surfaces[kind], across, along, kind == 5 ? 8 : 3);
            const Network network = join(sheet.sketch);
            const std::vector<Loop> loops = find_loops(network).loops;
            QVERIFY2(loops_by_source(network, loops) == sheet.faces, qPrintable(QString::number(across)));
            QCOMPARE(static_cast<int>(count_boundary_curves(network, loops)), 2 * (across + along));
        }
    }

    void a_thin_plate_stays_closed() {
        const Network network = join(box({0, 0, 0}, {10, 10, 0.1}));
        QCOMPARE(loops_by_source(network, find_loops(network).loops).size(), 6U);
    }

    void a_fin_is_a_third_patch_at_its_root() {
        for (const Vec3& reach :
             {Vec3(0, 0, 1), Vec3(0, -0.5, 0.5), Vec3(0, -0.2, 0.2), Vec3(0, 0.5, 0.8), Vec3(0, -2, 1)}) {
            for (const bool is_triangle : {false, true}) {
                // On stroke 4, from (0, 0, 1) to (1, 0, 1).
                Sketch sketch = unit_cube();
                sketch.strokes.push_back(
                    {{0, 0, 1}, Vec3(0, 0, 1) + reach, Vec3(is_triangle ? 0 : 1, 0, 1) + reach, {1, 0, 1}});
                const Network network = join(sketch);
                const std::vector<Loop> loops = find_loops(network).loops;
                auto expected = cube_faces();
                expected.insert({4, 12});
                QVERIFY2(loops_by_source(network, loops) == expected, describe(reach).c_str());
                QCOMPARE(unsoundness(network, loops), "");
                QCOMPARE(cube_voxels(network, {}), 1000);
            }
        }
    }

    void a_fin_of_several_patches_is_found_whole() {
        Sketch sketch = unit_cube();
        sketch.strokes[4] = {{0, 0, 1}, {0.5, 0, 1}, {1, 0, 1}};
        const Wireframe fin = grid_on([](double u, double v) { return Vec3(u, -0.6 * v, 1 + 0.6 * v); }, 2, 2, 1);
        const Network network = join(together(sketch, fin.sketch));
        const std::vector<Loop> loops = find_loops(network).loops;
        QCOMPARE(loops_by_source(network, loops).size(), 10U);
        QCOMPARE(count_boundary_curves(network, loops), 8U);
        QCOMPARE(cube_voxels(network, {}), 1000);
    }

    void an_inner_wall_with_curves_of_its_own_is_found() {
        const Sketch halves = together(box({0, 0, 0}, {1, 1, 0.5}), box({0, 0, 0.5}, {1, 1, 1}));
        const Polyline diagonal{{0, 0, 0.5}, {0.5, 0.5, 0.5}, {1, 1, 0.5}};
        const Polyline other{{1, 0, 0.5}, {0.5, 0.5, 0.5}, {0, 1, 0.5}};
        for (const std::vector<Polyline>& wall : {std::vector(1, diagonal), std::vector{diagonal, other}}) {
            const Network network = join(together(halves, {wall, {}}));
            const std::vector<Loop> loops = find_loops(network).loops;
            QCOMPARE(loops_by_source(network, loops).size(), 10 + 2 * wall.size());
            QCOMPARE(count_boundary_curves(network, loops), 4U);
            QCOMPARE(unsoundness(network, loops), "");
            QCOMPARE(cube_voxels(network, {}), 1000);
        }
    }

    void solids_that_share_an_edge_both_face_outwards() {
        const Solid solid = make_solid(join(together(unit_cube(), box({1, 1, 0}, {2, 2, 1}))));
        QCOMPARE(solid.loops.size(), 12U);
        QCOMPARE(voxelize(solid, Grid::around(solid.bounds(), 20)).count(), 2000);
    }

    void a_one_sided_band_is_cut_open() {
        const auto band = [](double u, double v) {
            const double turn = 2 * std::numbers::pi * u;
            const double radius = 3 + (v - 0.5) * std::cos(turn / 2);
            return Vec3(radius * std::cos(turn), radius * std::sin(turn), (v - 0.5) * std::sin(turn / 2));
        };
        const Wireframe strip = grid_on(band, 12, 1);
        const Network network = join(strip.sketch);
        const LoopSet found = find_loops(network);
        QCOMPARE(unsoundness(network, found.loops), "");
        QVERIFY(std::ranges::includes(strip.faces, loops_by_source(network, found.loops)));
        QCOMPARE(loops_by_source(network, found.loops).size(), 11U);
        VERIFY_CONTAINS(found.warnings.at(0), "left open");
    }

    void constraints_are_met() {
        const Network network = join(together(box({0, 0, 0}, {1, 1, 0.5}), box({0, 0, 0.5}, {1, 1, 1})));
        const std::vector<Loop> plain = find_loops(network).loops;
        const auto with = [&](const LoopConstraints& constraints) {
            const LoopSet found = find_loops(network, {{}, {}, constraints});
            return unsoundness(network, found.loops).empty() ? loops_by_source(network, found.loops)
                                                             : decltype(cube_faces())();
        };
        auto walled = loops_by_source(network, plain);
        QCOMPARE(walled.size(), 10U);
        walled.insert({4, 5, 6, 7, 12, 13, 14, 15});
        QCOMPARE(with({{Loop{{{CurveId{4}}, {CurveId{5}}, {CurveId{6}}, {CurveId{7}}}}}, {}, {}, {}}), walled);
        QCOMPARE(with({{}, {}, {{CurveId{5}, 3}}, {}}), walled);
        QCOMPARE(with({{}, {plain[0]}, {}, {}}), loops_by_source(network, {plain.begin() + 1, plain.end()}));
        QCOMPARE(with({{}, {}, {{CurveId{5}, 0}}, {}}).size(), 9U);
        VERIFY_CONTAINS(find_loops(network, {{}, {}, {{}, {}, {{CurveId{0}, 40}}, {}}}).warnings.back(), "not 40");
        VERIFY_ERROR(with({{Loop{{{CurveId{4}}, {CurveId{5}}}}}, {}, {}, {}}), "must be closed");
    }

    void a_flipped_piece_is_a_hollow() {
        const Network network = join(together(unit_cube(), box({0.2, 0.2, 0.2}, {0.8, 0.8, 0.8})));
        QCOMPARE(cube_voxels(network, {}), 1000);
        QCOMPARE(cube_voxels(network, {{}, {}, {}, {CurveId{12}}}), 1000 - 216);
    }
};

SOAPWIRE_SUITE(CoverTest);

}  // namespace soapwire::test

#include "loop_selection_test.moc"
