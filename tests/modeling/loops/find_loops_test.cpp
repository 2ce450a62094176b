#include "modeling/loops/find_loops.h"

#include <tbb/global_control.h>

#include "modeling/io/read.h"
#include "modeling/loops/boundary.h"
#include "modeling/network/join.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

/// Exact for flat faces.
double fan_volume(const Network& network, const std::vector<Loop>& loops) {
    double volume = 0;
    for (const Loop& loop : loops) {
        const std::vector<Vec3> rim = points(network, loop);
        for (std::size_t i = 2; i < rim.size(); ++i) {
            volume += rim[0].dot(rim[i - 1].cross(rim[i])) / 6;
        }
    }
    return volume;
}

}  // namespace

class FindLoopsTest : public QObject {
    Q_OBJECT

private slots:
    void finds_the_faces_of_any_genus() {
        for (const Wireframe& shape : {torus(8, 5), torus(4, 4), torus(30, 12, 1), globe(7, 4), globe(50, 3)}) {
            const Network network = join(shape.sketch);
            const LoopSet found = find_loops(network);
            QCOMPARE(loops_by_source(network, found.loops), shape.faces);
            QCOMPARE(count_boundary_curves(network, found.loops), 0U);
            QCOMPARE(found.warnings, Warnings());
        }
    }

    void a_scribble_gets_the_same_loops_on_one_thread_and_reports_its_progress() {
        // Curves between random points, where many regions gain from a second search.
        const std::vector<Vec3> places = random_points({Vec3::Zero(), Vec3::Ones()}, 70);
        Sketch scribble;
        for (std::size_t i = 0; i < 2 * places.size(); ++i) {
            scribble.strokes.push_back({places[i / 2], places[(i / 2 + 1 + i % 2 * 6) % places.size()]});
        }
        const Network network = join(scribble);
        std::vector<double> shares;
        LoopOptions options;
        options.progress = [&](double share) { shares.push_back(share); };
        const auto in_parallel = loops_by_source(network, find_loops(network, options).loops);
        QVERIFY(shares.size() > 5 && std::ranges::is_sorted(shares));
        VERIFY_NEAR(shares.back(), 1, 1e-9);
        const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
        QCOMPARE(loops_by_source(network, find_loops(network).loops), in_parallel);
    }

    void each_separate_piece_faces_outwards() {
        const Eigen::Affine3d mirror = Eigen::Translation3d(9, 0, 0) * Eigen::Scaling(-1.0, 1.0, 1.0);
        const Network network = join(together(l_prism(), moved(l_prism(), mirror)));
        const std::vector<Loop> loops = find_loops(network).loops;
        QCOMPARE(loops.size(), 16U);
        VERIFY_NEAR(fan_volume(network, loops), 6, 1e-12);
    }

    void a_lone_closed_curve_is_one_patch_in_its_own_direction() {
        const Polyline ring{{0, 0, 0}, {0, 1, 0}, {1, 1, 1}, {1, 0, 0}, {0, 0, 0}};
        const Network network = join({{ring}, {}});
        const std::vector<Loop> loops = find_loops(network).loops;
        QCOMPARE(loops.size(), 1U);
        QVERIFY(!loops[0].open);
        QCOMPARE(network.trace(loops[0].steps), ring);
    }

    void a_sketch_with_no_loops_is_an_error() {
        VERIFY_ERROR(find_loops(join({{{{0, 0, 0}, {1, 0, 0}}, {{1, 0, 0}, {1, 1, 0}}}, {}})), "no loops");
    }

    void dangling_curves_and_bridges_are_set_aside() {
        Sketch sketch = together(unit_cube(), box({2, 0, 0}, {3, 1, 1}));
        sketch.strokes.push_back({{1, 0, 0}, {2, 0, 0}});
        sketch.strokes.push_back({{0, 0, 0}, {-1, -1, 0}});
        const LoopSet found = find_loops(join(sketch));
        QCOMPARE(found.loops.size(), 12U);
        VERIFY_CONTAINS(found.warnings.at(0), "set aside 2 curves");
    }

    void opening_a_loop_turns_nothing_over() {
        const Network network = join(unit_cube());
        const std::vector<Loop> closed = find_loops(network).loops;
        LoopOptions options;
        options.open = {LoopId{1}, LoopId{2}, LoopId{3}, LoopId{4}, LoopId{5}};
        const std::vector<Loop> opened = find_loops(network, options).loops;
        QCOMPARE(opened[0].steps, closed[0].steps);
        QCOMPARE(count_boundary_curves(network, opened), 4U);
        options.open = {LoopId{6}};
        VERIFY_ERROR(find_loops(network, options), "no loop 6");
    }

    void boundary_curves_border_one_patch() {
        const Network network = join(unit_cube());
        LoopOptions options;
        options.constraints.patches = {{CurveId{4}, 1}, {CurveId{5}, 1}, {CurveId{6}, 1}, {CurveId{7}, 1}};
        const std::vector<Loop> loops = find_loops(network, options).loops;
        const std::vector<int> sums = boundary_multiplicities(network, loops);
        for (std::size_t i = 0; i < 12; ++i) {
            QCOMPARE(std::abs(sums[i]), i / 4 == 1 ? 1 : 0);
        }
        QCOMPARE(loops_by_source(network, loops).size(), 5U);
    }

    void given_loops_keep_their_order_and_are_oriented() {
        const Network network = join(l_prism());
        std::vector<Loop> given = find_loops(network).loops;
        std::ranges::reverse(given);
        given[0].reverse();
        given[5].reverse();
        LoopOptions options;
        options.given = given;
        const std::vector<Loop> loops = find_loops(network, options).loops;
        QVERIFY(std::ranges::equal(loops, given, {}, &Loop::curves, &Loop::curves));
        VERIFY_NEAR(fan_volume(network, loops), 3, 1e-12);
    }

    void a_loop_with_no_area_is_left_open() {
        const LoopSet found =
            find_loops(join(together(unit_cube(), {{{{2, 0, 0}, {3, 0, 0}, {5, 0, 0}, {2, 0, 0}}}, {}})));
        QCOMPARE(std::ranges::count(found.loops, true, &Loop::open), 1);
        VERIFY_CONTAINS(found.warnings.at(0), "loop 6 is left open: it lies along a straight line");
    }

    void the_examples_are_closed_surfaces_of_the_genus_drawn() {
        const std::map<std::string, int> euler{{"ball", 2}, {"block", 2}, {"boat", 2},
                                               {"car", 10}, {"mug", 0},   {"vase", 2}};
        for (const auto& [name, expected] : euler) {
            const Network network = read_network(example(name + ".obj"));
            const std::vector<Loop> loops = find_loops(network).loops;
            QCOMPARE(unsoundness(network, loops), "");
            QCOMPARE(count_boundary_curves(network, loops), 0U);
            QCOMPARE(static_cast<int>(network.junctions.size() + loops.size() - network.curves.size()), expected);
        }
    }
};

SOAPWIRE_SUITE(FindLoopsTest);

}  // namespace soapwire::test

#include "find_loops_test.moc"
