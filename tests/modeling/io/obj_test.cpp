#include <sstream>

#include "modeling/io/meshes/obj.h"
#include "modeling/io/read.h"
#include "modeling/network/join.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class ObjTest : public QObject {
    Q_OBJECT

private slots:
    void lines_take_every_kind_of_index() {
        const Sketch sketch = read_sketch(scratch_file("a.obj",
                                                       "# caf\xE9\no \x95\\\nv 0 0 0\nv\t1 0 0 0.5 0.5 0.5\nv 1 1 0 # "
                                                       "end\nvt 0 0\nl 1/1 \\\n 2/1\n\nl -1 -3 4\nv 0 0 7"));
        QCOMPARE(sketch.strokes, (std::vector<Polyline>{{{0, 0, 0}, {1, 0, 0}}, {{1, 1, 0}, {0, 0, 0}, {0, 0, 7}}}));
        QCOMPARE(sketch.warnings, Warnings());
    }

    void free_form_curves_are_read_as_blender_and_rhino_write_them() {
        const Sketch sketch = read_sketch(scratch_file(
            "a.obj",
            "v 3 0 0\nv 0 3 0\nv -3 0 0\nv 0 -3 0\n"
            "cstype bspline\ndeg 3\ncurv 0.0 1.0 -4 -3 -2 -1 -4 -3 -2\nparm u 0 .1 .2 .3 .4 .5 .6 .7 .8 .9 1\nend\n"
            "v 1 0 0 1\nv 1 1 0 0.7071067811865476\nv 0 1 0 1\n"
            "cstype rat bspline\ndeg 2\ncurv 0 7 5 6 7\nparm u 0 0 0 \\\n7 7 7\nend\n"
            "cstype bezier\ncurv 0 0.5 5 6 7\nparm u 0 1\nend\nsurf 0 1 0 1 1 2 3 4\nparm u 0 1\nend\n"));
        // A uniform cubic passes through (before + 4 own + after) / 6.
        VERIFY_NEAR((sketch.strokes.at(0).front() - Vec3(0, 2, 0)).norm(), 0, 1e-14);
        VERIFY_NEAR((sketch.strokes.at(0).back() - Vec3(0, 2, 0)).norm(), 0, 1e-14);
        for (const Vec3& point : sketch.strokes.at(1)) {
            VERIFY_NEAR(point.norm(), 1, 1e-14);
        }
        QCOMPARE(sketch.strokes.at(2).back(), Vec3(0.75, 0.75, 0));
        QCOMPARE(sketch.warnings, Warnings{"skipped 1 \"surf\" statement"});
    }

    void a_wireframe_has_each_edge_once() {
        const auto path = scratch_file("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\nf 1//1 2//1 3//1\nf 3 2 4\n");
        QCOMPARE(read_sketch(path, {{}, 1e-3, true}).strokes.size(), 5U);
        VERIFY_ERROR(read_sketch(path), "export the edges without the faces");
    }

    void what_is_skipped_is_counted() {
        const Sketch sketch =
            read_sketch(scratch_file("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2\nf 1 2 3\nf 3 2 1\n"));
        VERIFY_CONTAINS(sketch.warnings.at(0), "skipped 2 ");
    }

    void damage_is_named_with_its_line() {
        const auto read = [](std::string_view text) { read_sketch(scratch_file("bad.obj", text)); };
        VERIFY_ERROR(read("v 0 0 0\nv 1 1\n"), "bad.obj:2: a vertex needs three");
        VERIFY_ERROR(read("v 0 0 0\nl 1 2\n\n"), "bad.obj:2: there is no vertex 2");
        VERIFY_ERROR(read("v 0 0 0\nl 0 1\n"), "bad.obj:2: there is no vertex 0");
        VERIFY_ERROR(read("v 0 nan 0\n"), "bad.obj:1:");
    }

    void a_network_comes_back_bit_for_bit() {
        const Network network = join(globe(5, 3).sketch);
        std::ostringstream text;
        write_obj(text, network);
        QVERIFY(std::ranges::equal(read_network(scratch_file("a.obj", text.str())).curves, network.curves, {},
                                   &Curve::points, &Curve::points));
    }
};

SOAPWIRE_SUITE(ObjTest);

}  // namespace soapwire::test

#include "obj_test.moc"
