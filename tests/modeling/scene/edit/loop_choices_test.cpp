#include "modeling/scene/edit/loop_choices.h"

#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/moves.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

/// The unit cube with its bottom split in two, and a junction moved there and back: its loops are searched again.
EditableSketch reworked(const EditableSketch& cube) {
    const EditableSketch split = settled(add_strokes(cube, {{{0.5, 0, 0}, {0.5, 1, 0}}}));
    const std::set<JunctionId> corner{junction_near(split, {0, 0, 0})};
    return move_junctions(move_junctions(split, corner, {-0.25, 0, 0}), corner, {0.25, 0, 0});
}

}  // namespace

class LoopChoicesTest : public QObject {
    Q_OBJECT

    const EditableSketch cube_ = editable_sketch(unit_cube());
    const Vec3 middle_{0.5, 0.5, 0.5};
    const Vec3 top_{0.5, 0.5, 1};

private slots:
    void an_opened_patch_stays_open() {
        const EditableSketch opened = reworked(toggle_loop(cube_, loop_near(cube_, top_)));
        VERIFY_NEAR(winding_at(opened, middle_), 5.0 / 6, 1e-9);
        VERIFY_NEAR(winding_at(toggle_loop(opened, loop_near(opened, top_)), middle_), 1.0, 1e-9);
        VERIFY_NEAR(winding_at(clear_choices(opened), middle_), 1.0, 1e-9);
    }

    void an_opened_patch_stays_open_when_its_curve_is_split() {
        const EditableSketch opened = toggle_loop(cube_, loop_near(cube_, top_));
        const EditableSketch split = add_strokes(opened, {{{0.5, 0, 1}, {0.5, 0, 0}}});
        VERIFY_NEAR(winding_at(split, middle_), 5.0 / 6, 1e-9);
    }

    void a_flipped_piece_stays_flipped() {
        VERIFY_NEAR(winding_at(reworked(flip_piece(cube_, loop_near(cube_, top_))), middle_), -1.0, 1e-9);
    }

    void boundary_curves_stay_boundary() {
        const std::vector<CurveId> rim = loop_near(cube_, top_).curves();
        VERIFY_NEAR(winding_at(reworked(toggle_boundary(cube_, {rim.begin(), rim.end()})), middle_), 5.0 / 6, 1e-9);
    }

    void a_forbidden_loop_does_not_come_back() {
        const EditableSketch after = reworked(forbid_loop(cube_, loop_near(cube_, top_)));
        for (const Loop& loop : *after.loops) {
            QVERIFY(bounds_of(points(after.network, loop)).min().z() < 1);
        }
    }

    void a_forced_loop_stays() {
        std::set<CurveId> ring;
        for (const Vec3& place :
             Polyline{{0, 0.5, 1}, {0.5, 0, 1}, {0.5, 1, 1}, {1, 0, 0.5}, {1, 1, 0.5}, {1, 0.5, 0}}) {
            ring.insert(curve_near(cube_, place));
        }
        const EditableSketch after = reworked(force_loop(cube_, ring));
        QCOMPARE(std::ranges::count_if(*after.loops,
                                       [&](const Loop& loop) {
                                           return !loop.open && loop.steps.size() == 6 &&
                                                  bounds_of(points(after.network, loop)).volume() == 1;
                                       }),
                 1);
        ring.erase(ring.begin());
        QVERIFY_THROWS_EXCEPTION(Error, force_loop(cube_, ring));
    }
};

SOAPWIRE_SUITE(LoopChoicesTest);

}  // namespace soapwire::test

#include "loop_choices_test.moc"
