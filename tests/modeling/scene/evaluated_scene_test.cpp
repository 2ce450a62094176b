#include "modeling/scene/evaluated_scene.h"

#include "modeling/csg/csg_sampling.h"
#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/flattened_scene.h"
#include "tests/support/referees.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class ModelTest : public QObject {
    Q_OBJECT

    const NodeId shape_{1};

private slots:
    void edits_keep_each_curve_s_brush_width() {
        EditableSketch sketch =
            add_strokes({}, {{{0, 0, 0}, {2, 0, 0}}, {{0, 3, 0}, {2, 3, 0}}, {{0, 6, 0}, {2, 6, 0}}});
        sketch.widths = {0.1, 0.2, 0.3};
        sketch = delete_curves(sketch, {CurveId{0}});
        sketch = add_strokes(split_curve(sketch, CurveId{0}, {1, 3, 0}), {{{0, 9, 0}, {2, 9, 0}}});
        QCOMPARE(sketch.widths, (std::vector<double>{0.2, 0.2, 0.3, 0}));
    }

    void a_placed_shape_has_the_winding_numbers_of_its_own_points() {
        const EditableSketch ball = editable_sketch(globe(5, 4).sketch);
        Scene scene = with_sketch(add_node({}, new_shape()), shape_, toggle_loop(ball, ball.loops->front()));
        for (const Vec3& scale : {Vec3(2, 2, 2), Vec3(1, -2, 0.5)}) {
            scene.find(shape_)->placement = {{3, -1, 2}, {20, 35, -70}, scale};
            const EvaluatedScene evaluated = evaluate_scene(settled(scene));
            const SurfaceMesh mesh = tessellate(evaluated, 24);
            int compared = 0;
            for (const Vec3& point : random_points(scene.bounds(), 60)) {
                if (clearance(mesh, point) > 0.02) {
                    VERIFY_NEAR(winding_number(*evaluated.csg, point), summed_solid_angles(mesh, point), 1e-9);
                    ++compared;
                }
            }
            QVERIFY(compared > 20);
            QVERIFY(winding_number(*evaluated.csg, {3, -1, 2}) > 0.8);
        }
    }

    void an_empty_operand_is_the_empty_set() {
        const auto volume = [](Operation operation, std::size_t changed, bool hide) {
            Scene scene = scene_of({unit_cube(), box({0.5, 0, 0}, {2.5, 1, 1})});
            scene.root.operation = operation;
            Node& node = scene.root.children[changed];
            node.hidden = hide;
            node.source = hide ? node.source : std::make_shared<const ShapeSource>();
            return volume_of(scene, 0.25);
        };
        QCOMPARE(volume(Operation::subtract, 0, false), 0.0);
        QCOMPARE(volume(Operation::subtract, 0, true), 0.0);
        QCOMPARE(volume(Operation::subtract, 1, false), 1.0);
        QCOMPARE(volume(Operation::unite, 0, false), 2.0);
        QCOMPARE(volume(Operation::intersect, 0, false), 0.0);
        QCOMPARE(volume(Operation::intersect, 0, true), 2.0);
    }

    void a_miss_in_the_cache_looks_only_at_nearby_loops() {
        PatchCache cache;
        constexpr std::size_t count = 2000;
        for (const double height : {0.0, 0.1}) {
            for (std::size_t i = 0; i < count; ++i) {
                const double x = 2.0 * i;
                cache.span({{bem::Rim({{x, 0, height}, {x + 1, 0, 0}, {x, 1, 0}}), {}}}, {{}, 2.0 * count, 1e-9});
            }
            cache.sweep();
        }
        QCOMPARE(cache.solves(), 2 * count);
        QCOMPARE(cache.comparisons(), count);
    }

    void an_edit_solves_only_the_patches_that_it_touched() {
        const Scene scene = scene_of({torus(8, 6).sketch});
        SceneEvaluator builder;
        builder.build(scene);
        QCOMPARE(builder.patches().solves(), 48U);
        builder.build(transform_nodes(scene, {shape_}, Affine(Eigen::AngleAxisd(1, Vec3::UnitX()))));
        QCOMPARE(builder.patches().solves(), 48U);
        builder.build(with_sketch(scene, shape_,
                                  move_junctions(scene.find(shape_)->source->sketch(), {JunctionId{0}}, {0, 0, 0.05})));
        QCOMPARE(builder.patches().solves(), 52U);
        builder.build(scene);
        QCOMPARE(builder.patches().solves(), 52U);
    }
};

SOAPWIRE_SUITE(ModelTest);

}  // namespace soapwire::test

#include "evaluated_scene_test.moc"
