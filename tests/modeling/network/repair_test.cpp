#include <numbers>
#include <random>

#include "modeling/loops/boundary.h"
#include "modeling/loops/find_loops.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

int count_of(const Network& network, Repair::Kind kind) {
    return static_cast<int>(std::ranges::count(network.repairs, kind, &Repair::kind));
}

}  // namespace

class RepairTest : public QObject {
    Q_OBJECT

private slots:
    void straight_strokes_that_stop_short_or_overshoot_meet_at_the_true_corners() {
        for (const double extra : {-0.03, -0.002, -1e-6, 0.01, 0.1}) {
            Sketch sketch = unit_cube();
            for (Polyline& stroke : sketch.strokes) {
                const Vec3 step = extra * (stroke[1] - stroke[0]);
                stroke = {stroke[0] - step, stroke[1] + step};
            }
            const Network network = repair(join(sketch));
            QCOMPARE(network.curves.size(), 12U);
            QCOMPARE(network.junctions.size(), 8U);
            for (const Vec3& junction : network.junctions) {
                VERIFY_NEAR((junction.array() - junction.array().round()).abs().maxCoeff(), 0, 1e-9);
            }
            QCOMPARE(count_of(network, Repair::Kind::overshoot), extra > 0 ? 24 : 0);
        }
    }

    void an_end_moves_to_a_settled_curve_and_not_the_reverse() {
        Sketch sketch = unit_cube();
        sketch.strokes.push_back({{0.5, 0.02, 1.01}, {0.5, 0.5, 1.01}, {0.5, 0.99, 1.01}});
        const Network network = repair(join(sketch));
        QCOMPARE(count_of(network, Repair::Kind::t_junction), 2);
        VERIFY_NEAR((network.repairs.at(0).place - Vec3(0.5, 0.5, 1)).norm(), 0.5, 1e-4);
        QCOMPARE(find_loops(network).loops.size(), 7U);
        QCOMPARE(network[network.routes[12].at(0).curve].points.at(1), Vec3(0.5, 0.5, 1.01));
    }

    void two_strokes_that_end_near_one_point_of_a_curve_share_a_junction() {
        // Each stops 0.01 short of the cube's edges, so that is the slack.
        const auto junctions = [](double apart) {
            Sketch sketch = unit_cube();
            sketch.strokes.push_back({{0.5, 0.01, 1}, {0.5, 0.99, 1}});
            sketch.strokes.push_back({{0.5, 0, 0.01}, {0.5 + apart, 0, 0.99}});
            return repair(join(sketch)).junctions.size();
        };
        QCOMPARE(junctions(0.09), 11U);
        QCOMPARE(junctions(0.2), 12U);
    }

    void rings_that_pass_each_other_cross() {
        Sketch sketch;
        for (int axis = 0; axis < 3; ++axis) {
            Polyline& ring = sketch.strokes.emplace_back();
            for (int i = 0; i <= 47; ++i) {
                const double angle = 2 * std::numbers::pi * (i % 47) / 47 + 0.3;
                ring.emplace_back(std::cos(angle) * Vec3::Unit(axis) + std::sin(angle) * Vec3::Unit((axis + 1) % 3));
            }
        }
        const Network network = repair(join(sketch));
        QCOMPARE(count_of(network, Repair::Kind::crossing), 6);
        QCOMPARE(find_loops(network).loops.size(), 8U);
    }

    void a_lone_stroke_closes_on_itself() {
        for (const double turns : {0.99, 1.0001, 1.05}) {
            Polyline stroke;
            for (int i = 0; i <= 60; ++i) {
                const double angle = 2 * std::numbers::pi * turns * i / 60;
                stroke.emplace_back(std::cos(angle), std::sin(angle), 0.0003 * i);
            }
            QCOMPARE(find_loops(repair(join({{stroke}, {}}))).loops.size(), 1U);
        }
    }

    void a_curve_drawn_twice_becomes_one() {
        Sketch sketch = unit_cube();
        sketch.strokes.push_back({{0.01, 0.01, 0}, {0.4, -0.01, 0.01}, {0.99, 0, -0.01}});
        const Network network = repair(join(sketch));
        QCOMPARE(network.curves.size(), 12U);
        QCOMPARE(network[network.routes[12].at(0).curve].sources, (std::vector<std::size_t>{0, 12}));
    }

    void shaky_strokes_give_the_shape_that_was_meant() {
        const Wireframe shape = torus(10, 5);
        std::mt19937 random(1);
        std::normal_distribution<double> shake(0, 0.025);
        for (int trial = 0; trial < 5; ++trial) {
            Sketch sketch = shape.sketch;
            for (Polyline& stroke : sketch.strokes) {
                for (Vec3& point : stroke) {
                    point += Vec3::NullaryExpr([&] { return shake(random); });
                }
            }
            const Network network = repair(join(sketch));
            QCOMPARE(loops_by_source(network, find_loops(network).loops), shape.faces);
        }
    }

    void fine_detail_beside_wide_gaps_is_kept() {
        Sketch sketch = together(unit_cube(), box({0.5, 0.5, 1.3}, {0.52, 0.52, 1.32}));
        for (Polyline& stroke : sketch.strokes) {
            const Vec3 step = 0.02 * (stroke[1] - stroke[0]);
            stroke = {stroke[0] + step, stroke[1] - step};
        }
        const Network network = repair(join(sketch));
        QCOMPARE(network.junctions.size(), 16U);
        QCOMPARE(find_loops(network).loops.size(), 12U);
    }

    void a_network_that_meets_exactly_is_left_alone_unless_asked() {
        const Network network = join(together(unit_cube(), box({1.01, 0, 0}, {2, 1, 1})));
        QVERIFY(repair(network).repairs.empty());
        QCOMPARE(repair(network).junctions.size(), 16U);
        QCOMPARE(repair(network, 0.005).junctions.size(), 16U);
        QCOMPARE(repair(network, 0.02).junctions.size(), 12U);
    }

    void snap_sets_the_distance() {
        Sketch sketch = unit_cube();
        sketch.strokes[0][0].x() = 0.2;
        QCOMPARE(repair(join(sketch)).junctions.size(), 9U);
        QCOMPARE(repair(join(sketch), 0.19).junctions.size(), 9U);
        QCOMPARE(find_loops(repair(join(sketch), 0.21)).loops.size(), 6U);
    }
};

SOAPWIRE_SUITE(RepairTest);

}  // namespace soapwire::test

#include "repair_test.moc"
