#include "modeling/scene/edit/curves.h"

#include "modeling/scene/edit/mirror_map.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/strokes.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class CurvesTest : public QObject {
    Q_OBJECT

private slots:
    void strokes_make_a_solid_from_nothing() {
        const Vec3 apex(0, 0, std::numbers::pi);
        EditableSketch sketch = add_strokes({}, {{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}}});
        for (const Vec3& corner : Polyline{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}) {
            sketch = add_strokes(sketch, {{corner, apex}});
        }
        QCOMPARE(sketch.network.junctions.size(), 5U);
        QCOMPARE(settled(sketch).loops->size(), 5U);
        VERIFY_NEAR(volume_of(sketch), 4 * std::numbers::pi / 3, 0.01);
    }

    void strokes_are_joined_where_they_cross_or_overlap() {
        const EditableSketch cube = editable_sketch(unit_cube());
        const EditableSketch crossed = add_strokes(cube, {{{0.5, 0, 1}, {0.5, 1, 1}}, {{0, 0.5, 1}, {1, 0.5, 1}}});
        QCOMPARE(crossed.network.junctions.size(), 13U);
        QCOMPARE(crossed.network.curves.size(), 20U);
        VERIFY_NEAR(volume_of(crossed), 1.0, 1e-9);
        const EditableSketch retraced = add_strokes(cube, {{{0.25, 0, 0}, {0.75, 0, 0}}});
        double total = 0;
        for (const Curve& curve : retraced.network.curves) {
            total += length(curve.points);
        }
        VERIFY_NEAR(total, 12.0, 1e-12);
    }

    void a_split_curve_can_be_joined_again() {
        const EditableSketch cube = editable_sketch(unit_cube());
        const EditableSketch split = split_curve(cube, curve_near(cube, {0.5, 0, 0}), {0.25, 0.1, 0});
        QCOMPARE(split.network.curves.size(), 13U);
        QVERIFY(split.network.junctions[index(junction_near(split, {0.3, 0, 0}))] == Vec3(0.25, 0, 0));
        const EditableSketch joined =
            join_curves(split, {curve_near(split, {0.1, 0, 0}), curve_near(split, {0.6, 0, 0})});
        QCOMPARE(joined.network.curves.size(), 12U);
        VERIFY_NEAR(volume_of(joined), 1.0, 1e-9);
        QVERIFY_THROWS_EXCEPTION(Error, join_curves(cube, {CurveId{0}, CurveId{1}}));
    }

    void deleting_a_junction_takes_its_curves() {
        const EditableSketch whole = editable_sketch(octahedron());
        const EditableSketch half = delete_curves(whole, {}, {junction_near(whole, {0, 0, -1})});
        QCOMPARE(half.network.curves.size(), 8U);
        VERIFY_NEAR(volume_of(half, 0.01), 2.0 / 3, 0.01);
    }

    void a_free_end_is_welded_onto_a_curve() {
        const EditableSketch loose = add_strokes(editable_sketch(unit_cube()), {{{0.5, 0, 1}, {0.5, 0.8, 1}}});
        const EditableSketch welded = weld_junctions(loose, {junction_near(loose, {0.5, 0.8, 1})}, {0.5, 1, 1});
        QCOMPARE(settled(welded).loops->size(), 7U);
    }

    void curves_follow_a_junction() {
        const EditableSketch before = editable_sketch(octahedron());
        const EditableSketch after = move_junctions(before, {junction_near(before, {0, 0, 1})}, {0, 0, 2});
        QVERIFY(after.loops);
        VERIFY_NEAR(volume_of(after), 8.0 / 3, 0.02);
        QVERIFY_THROWS_EXCEPTION(Error, move_junctions(before, {junction_near(before, {0, 0, 1})}, {1, 0, -1}));
    }

    void a_bent_curve_keeps_its_ends_and_has_no_kink() {
        const EditableSketch cube = editable_sketch(unit_cube());
        const EditableSketch bent = move_point(cube, curve_near(cube, {0.5, 0, 1}), {0.5, 0, 1}, {0, 0, 0.2});
        const Polyline& points = bent.network[curve_near(bent, {0.5, 0, 1.1})].points;
        QCOMPARE(points.front().z(), 1.0);
        QCOMPARE(points.back().z(), 1.0);
        VERIFY_NEAR(bounds_of(points).max().z(), 1.2, 1e-3);
        for (std::size_t i = 2; i < points.size(); ++i) {
            QVERIFY((points[i] - points[i - 1]).normalized().dot((points[i - 1] - points[i - 2]).normalized()) > 0.97);
        }
    }

    void smoothing_removes_a_tremor_and_keeps_the_arc() {
        Polyline shaky;
        for (int i = 0; i <= 200; ++i) {
            const double angle = 3.0 * i / 200;
            shaky.emplace_back(std::cos(angle), std::sin(angle), 0.02 * std::sin(std::numbers::pi * i / 4));
        }
        const Polyline smooth = smoothed(shaky, 0.5, 60);
        QVERIFY(smooth.front() == shaky.front() && smooth.back() == shaky.back());
        for (const Vec3& point : smooth) {
            VERIFY_NEAR(point.norm(), 1.0, 0.005);
            VERIFY_NEAR(point.z(), 0.0, 0.005);
        }
    }

    void a_mirror_completes_a_half_and_repeats_edits() {
        const EditableSketch whole = editable_sketch(octahedron());
        const EditableSketch half = delete_curves(whole, {}, {junction_near(whole, {-1, 0, 0})});
        QVERIFY(likely_mirror(half.network, 0) == (Mirror{0, 0}));
        const EditableSketch mirrored = settled(mirror_curves(half, {0, 0}));
        QCOMPARE(mirrored.network.curves.size(), 12U);
        const EditableSketch pulled = move_junctions(mirrored, {junction_near(mirrored, {1, 0, 0})}, {1, 0, 0});
        QCOMPARE(pulled.network.bounds().min().x(), -2.0);
        VERIFY_NEAR(volume_of(pulled), 8.0 / 3, 0.02);
        const EditableSketch leaning = move_junctions(mirrored, {junction_near(mirrored, {0, 0, 1})}, {0.3, 0, 1});
        QVERIFY(leaning.network.junctions[index(junction_near(leaning, {0, 0, 2}))] == Vec3(0, 0, 2));
        QCOMPARE(delete_curves(mirrored, {curve_near(mirrored, {0.5, 0.5, 0})}).network.curves.size(), 10U);
    }
};

SOAPWIRE_SUITE(CurvesTest);

}  // namespace soapwire::test

#include "curves_test.moc"
