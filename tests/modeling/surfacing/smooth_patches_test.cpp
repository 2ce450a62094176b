#include <numbers>

#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/shaping.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/round_shapes.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

Scene smooth_scene(const EditableSketch& sketch) {
    return settled(with_source(add_node({}, new_shape()), NodeId{1}, {sketch, {PatchKind::smooth}}));
}

Solid shaped_solid(const EditableSketch& sketch) {
    return *evaluate_scene(smooth_scene(sketch)).shapes.front().solid;
}

EditableSketch editable_ball() {
    EditableSketch sketch;
    sketch.network = repair(join(ringed_ellipsoid(Vec3::Ones()).sketch));
    return settled(sketch);
}

}  // namespace

class SmoothPatchesTest : public QObject {
    Q_OBJECT

private slots:
    void round_solids_have_their_volumes() {
        for (const KnownSolid& known : round_solids()) {
            const Solid solid = smooth_solid(known.sketch);
            VERIFY_NEAR(enclosed_volume(solid) / known.volume, 1, 0.005);
            QVERIFY(solid.warnings.empty());
        }
    }

    void flat_faced_solids_stay_exact() {
        VERIFY_NEAR(enclosed_volume(smooth_solid(unit_cube())), 1, 1e-12);
        VERIFY_NEAR(enclosed_volume(smooth_solid(l_prism())), 3, 1e-12);
        VERIFY_NEAR(enclosed_volume(smooth_solid(octahedron())), 4.0 / 3, 1e-12);
    }

    void neighbours_are_tangent_and_a_can_keeps_its_rims() {
        QVERIFY(worst_seam_angle(smooth_solid(ringed_ellipsoid({2, 1, 0.6}).sketch)) < 1);
        QVERIFY(worst_seam_angle(smooth_solid(ringed_torus().sketch)) < 1);
        QVERIFY(worst_seam_angle(smooth_solid(moved(ringed_torus().sketch, Affine(Eigen::Scaling(1.3, 1.0, 0.8))))) <
                1);
        const Solid can = smooth_solid(seamed_cylinder().sketch);
        QVERIFY(worst_seam_angle(can, 45) < 1);
        VERIFY_NEAR(worst_seam_angle(can), 90, 1);
        QCOMPARE(std::ranges::count_if(can.patches, [](const auto& patch) { return patch->is_flat(); }), 2);
    }

    void noisy_strokes_still_make_a_ball() {
        Sketch sketch = ringed_ellipsoid(Vec3::Ones()).sketch;
        for (unsigned seed = 1; Polyline & stroke : sketch.strokes) {
            const std::vector<Vec3> noise =
                random_points({Vec3::Constant(-0.005), Vec3::Constant(0.005)}, static_cast<int>(stroke.size()), seed++);
            std::ranges::transform(stroke, noise, stroke.begin(),
                                   [](const Vec3& a, const Vec3& b) { return Vec3(a + b); });
        }
        VERIFY_NEAR(enclosed_volume(smooth_solid(sketch)) / (4 * std::numbers::pi / 3), 1, 0.03);
    }

    void a_patch_is_within_the_tolerance_of_a_far_finer_one() {
        const Sketch sketch = ringed_ellipsoid({2, 1, 0.6}).sketch;
        const Solid coarse = smooth_solid(sketch, 3e-4);
        const Solid fine = smooth_solid(sketch, 2e-5);
        const bem::Patch& patch = *coarse.patches.front();
        QVERIFY(fine.patches.front()->domain().size() > patch.domain().size());
        const Polygon& nodes = patch.domain().nodes;
        for (std::size_t j = 0; j < nodes.size(); ++j) {
            const SurfacePoint point = patch.at(0.7 * nodes[j] + 0.3 * nodes[(j + nodes.size() / 2) % nodes.size()]);
            const Vec3 reach = 3e-4 * coarse.network.size() * point.normal();
            QCOMPARE(winding_number(fine, point.position - reach), 1.0);
            QCOMPARE(winding_number(fine, point.position + reach), 0.0);
        }
    }

    void an_open_shape_equals_the_summed_solid_angles_of_its_mesh() {
        LoopOptions options;
        options.open = {LoopId{0}, LoopId{5}};
        const Solid solid = make_solid(join(torus(6, 4).sketch), options, {PatchKind::smooth});
        const SurfaceMesh mesh = tessellate(solid);
        int compared = 0;
        for (const Vec3& point : random_points(solid.bounds(), 200)) {
            if (clearance(mesh, point) > 0.01) {
                VERIFY_NEAR(winding_number(solid, point), summed_solid_angles(mesh, point), 1e-9);
                ++compared;
            }
        }
        QVERIFY(compared > 100);
    }

    void lines_through_curves_and_junctions_leave_no_streak() {
        const Solid ball = smooth_solid(ringed_ellipsoid(Vec3::Ones()).sketch);
        // An odd number of voxels puts whole planes of centres on the rings.
        const Volume volume = voxelize(ball, Grid::around({Vec3::Constant(-1.2), Vec3::Constant(1.2)}, 61));
        const auto is_inside = [&](int i, int j, int k) {
            const double radius = centre_of(volume.grid(), i, j, k).norm();
            return std::abs(radius - 1) < 0.005 ? volume.inside(i, j, k) : radius < 1;
        };
        QCOMPARE(count_wrong(volume, is_inside), 0);
    }

    void pose_scale_and_order_change_nothing() {
        const Sketch sketch = ringed_ellipsoid({2, 1, 0.6}).sketch;
        const Affine pose =
            Eigen::Translation3d(300, -20, 7) * Eigen::AngleAxisd(1.1, Vec3(1, 2, 2) / 3) * Eigen::Scaling(40.0);
        Sketch other = moved(sketch, pose);
        std::ranges::reverse(other.strokes);
        std::ranges::reverse(other.strokes.front());
        const Solid first = smooth_solid(sketch);
        const Solid second = smooth_solid(other);
        for (const auto& patch : first.patches) {
            const Polygon& nodes = patch->domain().nodes;
            const SurfacePoint point =
                patch->at((nodes[0] + nodes[nodes.size() / 3] + nodes[2 * nodes.size() / 3]) / 3);
            QCOMPARE(winding_number(second, pose * (point.position - 1e-4 * point.normal())), 1.0);
            QCOMPARE(winding_number(second, pose * (point.position + 1e-4 * point.normal())), 0.0);
        }
    }

    void the_bounds_hold_the_bulges() {
        const Affine turn(Eigen::AngleAxisd(0.9, Vec3(1, 2, 2) / 3));
        const Solid ball = smooth_solid(moved(ringed_ellipsoid(Vec3::Ones()).sketch, turn));
        QVERIFY(ball.network.bounds().sizes().minCoeff() < 1.95);
        QVERIFY(ball.bounds().contains(bounds_of(tessellate(ball, 64).vertices)));
        VERIFY_NEAR((ball.bounds().sizes() - Vec3::Constant(2)).norm(), 0, 0.015);
    }

    void marks_overrule_the_crease_angle() {
        const EditableSketch ball = editable_ball();
        QVERIFY(worst_seam_angle(shaped_solid(ball)) < 1);
        const EditableSketch creased = toggle_mark(ball, {CurveId{0}}, CurveMark::sharp);
        QVERIFY(worst_seam_angle(shaped_solid(creased)) > 20);
        QVERIFY(toggle_mark(creased, {CurveId{0}}, CurveMark::sharp).shaping.marks.empty());

        const EditableSketch cube = editable_sketch(unit_cube());
        const Solid rounded = shaped_solid(toggle_mark(cube, {curve_near(cube, {0.5, 0, 1})}, CurveMark::smooth));
        QCOMPARE(winding_number(rounded, {0.5, 0.2, 1.02}), 1.0);
        QCOMPARE(winding_number(rounded, {0.5, 0.5, -0.001}), 0.0);
    }

    void fullness_moves_one_patch_between_its_film_and_a_bulge() {
        const EditableSketch ball = editable_ball();
        const Vec3 octant = Vec3::Ones();
        const Loop& loop = loop_near(ball, octant);
        const auto volume = [&](double fullness) {
            return enclosed_volume(shaped_solid(set_fullness(ball, loop, fullness)));
        };
        const double film = enclosed_volume(make_solid(ball.network));
        VERIFY_NEAR(volume(-1), (7 * volume(0) + film) / 8, 0.005);
        QVERIFY(volume(-0.5) > volume(-1) + 0.03 && volume(-0.5) < volume(0) - 0.03);
        QVERIFY(volume(1) > volume(0) + 0.02);
        const EditableSketch cube = editable_sketch(unit_cube());
        const Solid domed = shaped_solid(set_fullness(cube, loop_near(cube, {0.5, 0.5, 1}), 1));
        QCOMPARE(winding_number(domed, {0.5, 0.5, 1.05}), 1.0);
    }

    void a_drag_solves_only_nearby_patches_and_keeps_the_choices() {
        EditableSketch sketch = editable_sketch(torus(16, 6).sketch);
        sketch = set_fullness(toggle_mark(sketch, {CurveId{3}}, CurveMark::sharp), sketch.loops->back(), 0.5);
        SceneEvaluator evaluator;
        evaluator.build(smooth_scene(sketch));
        const std::size_t before = evaluator.patches().solves();
        const EditableSketch dragged = move_junctions(sketch, {JunctionId{20}}, {0.02, 0.01, 0.03});
        evaluator.build(smooth_scene(dragged));
        // Four patches meet at the junction, and eight more at its four neighbours.
        QVERIFY(evaluator.patches().solves() - before >= 4 && evaluator.patches().solves() - before <= 12);
        QVERIFY(dragged.shaping.marks.size() == 1 && dragged.shaping.fullness.size() == 1);
    }
};

SOAPWIRE_SUITE(SmoothPatchesTest);

}  // namespace soapwire::test

#include "smooth_patches_test.moc"
