#include <QSettings>
#include <numbers>

#include "modeling/io/files.h"
#include "tests/app/studio/driver.h"
#include "tests/support/round_shapes.h"

namespace soapwire::test {
namespace {

double shown_volume(const Driver& user) {
    return enclosed_volume(*user.preview().render_meshes.at(0).solid);
}

/// A ball whose patches bulge beyond the box around its curves.
std::filesystem::path turned_ball_file() {
    return sketch_file("ball.obj",
                       moved(ringed_ellipsoid(Vec3::Ones()).sketch, Affine(Eigen::AngleAxisd(0.9, Vec3(1, 2, 2) / 3))));
}

}  // namespace

class SurfaceTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void the_switch_is_undone_and_remembered() {
        constexpr double ball = 4 * std::numbers::pi / 3;
        Driver user;
        user.drop_file(turned_ball_file());
        VERIFY_NEAR(shown_volume(user) / ball, 0.69, 0.01);
        user.trigger("smooth_patches");
        VERIFY_NEAR(shown_volume(user) / ball, 1, 0.005);
        QVERIFY(user.window.findChild<QAction*>("smooth_patches")->isChecked());
        user.press("Ctrl+Z");
        QVERIFY(user.window.findChild<QAction*>("soap_film")->isChecked());

        user.press("Ctrl+N");
        user.press("D");
        user.drag({{0, 0, 0}, {20, 0, 0}, {40, 20, 0}});
        QVERIFY(user.scene().visible_shapes().at(0)->source->options.kind == PatchKind::smooth);
    }

    void an_export_holds_the_bulges_as_the_command_line_does() {
        Driver user;
        user.drop_file(turned_ball_file());
        user.trigger("smooth_patches");
        user.export_as("Volume, NumPy", in_scratch("studio.npy"));
        run_soapwire({"voxelize", in_scratch("ball.obj"), "--surface", "smooth", "-o", in_scratch("command.npy")});
        QVERIFY(read_bytes(scratch("studio.npy")) == read_bytes(scratch("command.npy")));
    }

    void solidify_gives_a_sheet_a_body_that_survives_edits() {
        Sketch square;
        square.strokes = {{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}}};
        Driver user;
        user.drop_file(sketch_file("square.obj", square));
        user.trigger("solidify");
        user.export_as("Solid, STL", in_scratch("studio.stl"));
        run_soapwire({"solidify", in_scratch("square.obj"), "-o", in_scratch("command.stl")});
        QVERIFY(read_bytes(scratch("studio.stl")) == read_bytes(scratch("command.stl")));
        user.enter("thickness", "0.25");
        user.press("D");
        user.drag({{2, 0, 0}, {2.5, 0, 0}, {3, 0, 0}});
        QVERIFY(user.scene().visible_shapes().at(0)->source->solid_options.thickness == (AutoLength{false, 0.25}));
    }

    void a_tube_is_separated_and_lofted_again() {
        Sketch rings;
        rings.strokes = {ellipse(Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY()),
                         ellipse({0, 0, 2}, Vec3::UnitX(), Vec3::UnitY())};
        Driver user;
        user.drop_file(sketch_file("can.obj", rings));
        VERIFY_NEAR(shown_volume(user), 2 * std::numbers::pi, 0.01);
        const Vec3 towards = user.window.workspace.camera().back();
        user.click(Vec3(towards.x(), towards.y(), 0).normalized() + Vec3::UnitZ());
        user.trigger("separate");
        QCOMPARE(user.sketch().loops->size(), 2U);
        user.press("Ctrl+A");
        user.trigger("loft");
        VERIFY_NEAR(shown_volume(user), 2 * std::numbers::pi, 0.01);
    }

    void a_patch_is_made_fuller_and_a_curve_marked() {
        Driver user;
        user.drop_file(sketch_file("cube.obj", unit_cube()));
        user.trigger("smooth_patches");
        user.click({0.5, 0.5, 1});
        user.trigger("fuller");
        const double once = shown_volume(user);
        user.trigger("fuller");
        QVERIFY(once > 1.005 && shown_volume(user) > once + 0.005);
        user.trigger("flatter");
        user.trigger("flatter");
        VERIFY_NEAR(shown_volume(user), 1, 1e-9);
        user.click({0.5, 0, 1});
        user.trigger("mark_smooth");
        QVERIFY(shown_volume(user) > 1.02);
    }
};

SOAPWIRE_SUITE(SurfaceTest);

}  // namespace soapwire::test

#include "surface_test.moc"
