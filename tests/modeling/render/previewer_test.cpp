#include "modeling/render/preview/previewer.h"

#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/tree.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class PreviewerTest : public QObject {
    Q_OBJECT

private slots:
    void voxels_come_coarse_and_then_fine() {
        PreviewRequest request{scene_of({box({0, 0, 0}, {2, 1, 1})}), true, SlicePlane{2, 0.5}, {}, {}};
        request.scene.sampling.resolution = 200;
        std::vector<Preview> stages;
        Previewer().run(request, [&](const Preview& preview) { stages.push_back(preview); });
        QCOMPARE(stages.size(), 4U);
        QCOMPARE(stages[2].voxels->inside, 128 * 64 * 64);
        QCOMPARE(stages[3].voxels->inside, 200 * 100 * 100);
        QCOMPARE(stages[3].voxels->corners.size(), 4U * (2 * 100 * 100 + 4 * 200 * 100));
        QCOMPARE(stages[3].slice->value_near({1, 0.5, 0.5}), 1.0);
    }

    void the_sphere_of_an_open_box_has_the_hole_as_a_region() {
        const EditableSketch cube = editable_sketch(unit_cube());
        const Scene scene =
            with_sketch(add_node({}, new_shape()), NodeId{1}, toggle_loop(cube, loop_near(cube, {1, 0.5, 0.5})));
        Preview last;
        Previewer().run({scene, false, {}, Vec3(0.5, 0.5, 0.5), {}}, [&](const Preview& preview) { last = preview; });
        VERIFY_NEAR(last.probe->winding_number, 5.0 / 6, 1e-12);
        QCOMPARE(last.probe->sphere.regions().size(), 2U);
        for (const Vec3& direction : Polyline{{1, 0.9, -0.9}, {1, 1.1, 0}, {1, 0, 1.1}, {-1, 0, 0.2}, {1, -0.2, 0.3}}) {
            const bool leaves_by_hole = direction.x() > direction.tail<2>().cwiseAbs().maxCoeff();
            QCOMPARE(last.probe->sphere.count(direction.normalized()), leaves_by_hole ? 0 : 1);
        }
    }

    void a_cancelled_run_leaves_the_next_one_right() {
        const PreviewRequest request{scene_of({unit_cube()}), true, {}, {}, {}};
        Previewer previewer;
        Preview last;
        const auto keep = [&](const Preview& preview) { last = preview; };
        QVERIFY_THROWS_EXCEPTION(Cancelled, previewer.run(request, keep, [] { throw Cancelled(); }));
        QVERIFY(!last.voxels);
        previewer.run(request, keep);
        QCOMPARE(last.voxels->inside, 128 * 128 * 128);
    }
};

SOAPWIRE_SUITE(PreviewerTest);

}  // namespace soapwire::test

#include "previewer_test.moc"
