#include "modeling/scene/edit/face_choices.h"

#include <numbers>

#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/loop_choices.h"
#include "tests/support/round_shapes.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

Sketch with_level_rings(Sketch sketch, const std::vector<Vec3>& centres, double radius) {
    for (const Vec3& centre : centres) {
        sketch.strokes.push_back(ellipse(centre, radius * Vec3::UnitX(), radius * Vec3::UnitY()));
    }
    return sketch;
}

/// Adds a stroke far away, after which the loops are searched for again.
EditableSketch edited_elsewhere(const EditableSketch& sketch) {
    return settled(add_strokes(sketch, std::vector<Polyline>{{Vec3(9, 9, 0), Vec3(9, 7, 0)}}));
}

const Loop& compound_loop(const EditableSketch& sketch) {
    return *std::ranges::find_if(*sketch.loops, [](const Loop& loop) { return loop.face > 0; });
}

}  // namespace

class FaceChoicesTest : public QObject {
    Q_OBJECT

private slots:
    void rings_that_are_not_guessed_are_lofted_in_a_row() {
        const EditableSketch rings = editable_sketch(with_level_rings({}, {{3, 0, 1}, {0, 0, 0}, {6, 0, 2}}, 1));
        QCOMPARE(rings.loops->size(), 3U);
        const EditableSketch lofted = edited_elsewhere(loft_rings(rings, {CurveId{0}, CurveId{1}, CurveId{2}}));
        VERIFY_NEAR(volume_of(lofted), 2 * std::numbers::pi, 0.03);
        VERIFY_ERROR(loft_rings(rings, {CurveId{0}}), "two or more rings");
        VERIFY_ERROR(loft_rings(editable_sketch(unit_cube()), {CurveId{0}}), "whole rings");
    }

    void a_guessed_tube_is_separated_and_lofted_again() {
        const EditableSketch can = editable_sketch(with_level_rings({}, {{0, 0, 0}, {0, 0, 2}}, 1));
        const EditableSketch discs = edited_elsewhere(separate_face(can, compound_loop(can)));
        QCOMPARE(discs.loops->size(), 2U);
        const EditableSketch again =
            settled(loft_rings(discs, {curve_near(discs, {0, 0, 0}), curve_near(discs, {0, 0, 2})}));
        VERIFY_NEAR(volume_of(again), 2 * std::numbers::pi, 0.02);
        QCOMPARE(again.choices.faces.size(), 1U);
    }

    void a_ring_becomes_a_window() {
        const EditableSketch marked = editable_sketch(with_level_rings(box({-2, -2, 0}, {2, 2, 1}), {{0, 0, 1}}, 1));
        VERIFY_NEAR(winding_at(marked, {0, 0, 0.5}), 1, 1e-12);
        const EditableSketch window = edited_elsewhere(make_holes(marked, {curve_near(marked, {0, 0, 1})}));
        // A disc of radius 1 covers this much of the sphere from half a unit away.
        VERIFY_NEAR(winding_at(window, {0, 0, 0.5}), 1 - (1 - 0.5 / std::hypot(0.5, 1)) / 2, 1e-3);
    }

    void a_guessed_bore_is_undone() {
        const EditableSketch plate =
            editable_sketch(with_level_rings(box({-2, -2, 0}, {2, 2, 1}), {{0, 0, 0}, {0, 0, 1}}, 1));
        VERIFY_NEAR(winding_at(plate, {0, 0, 0.5}), 0, 1e-12);
        const EditableSketch whole =
            edited_elsewhere(separate_rings(plate, {curve_near(plate, {0, 0, 0}), curve_near(plate, {0, 0, 1})}));
        VERIFY_NEAR(winding_at(whole, {0, 0, 0.5}), 1, 1e-12);
    }

    void an_opened_wall_stays_open_and_its_lids_stay_filled() {
        const EditableSketch can = editable_sketch(with_level_rings({}, {{0, 0, 0}, {0, 0, 2}}, 1));
        const EditableSketch open = edited_elsewhere(toggle_loop(can, compound_loop(can)));
        VERIFY_NEAR(winding_at(open, {0, 0, 1}), 1 - std::sqrt(0.5), 1e-3);
        VERIFY_NEAR(winding_at(edited_elsewhere(toggle_loop(open, compound_loop(open))), {0, 0, 1}), 1, 1e-12);
    }
};

SOAPWIRE_SUITE(FaceChoicesTest);

}  // namespace soapwire::test

#include "face_choices_test.moc"
