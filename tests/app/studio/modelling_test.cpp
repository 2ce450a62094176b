#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <numbers>

#include "modeling/io/files.h"
#include "modeling/io/read.h"
#include "tests/app/studio/driver.h"
#include "tests/support/round_shapes.h"
#include "tests/support/scenes.h"

namespace soapwire::test {
namespace {

using std::numbers::pi;

/// An exported mesh, as its file has it.
struct Printed {
    TriangleMesh mesh;
    double volume = 0;
    Box3 box;
    /// Vertices less edges plus triangles: 2 for each piece, less 2 for each hole through one.
    std::ptrdiff_t euler = 0;
};

Printed export_stl(Driver& user, const std::string& name) {
    user.press("Ctrl+E");
    user.type(in_scratch(name + ".stl"));
    Warnings warnings;
    Printed printed{
        std::get<ShapeSource::Imported>(read_source(scratch(name + ".stl"), {}, warnings).geometry)->mesh(), 0, {}};
    for (const auto& [a, b, c] : printed.mesh.triangles) {
        printed.volume += printed.mesh.vertices[a].dot(printed.mesh.vertices[b].cross(printed.mesh.vertices[c])) / 6;
    }
    printed.box = bounds_of(printed.mesh.vertices);
    printed.euler = std::ssize(printed.mesh.vertices) - std::ssize(printed.mesh.triangles) / 2;
    return printed;
}

/// Keeps a picture of the window, if SOAPWIRE_PICTURES names a folder.
void keep_picture(Driver& user, const QString& name) {
    if (const QString folder = qEnvironmentVariable("SOAPWIRE_PICTURES"); !folder.isEmpty()) {
        QTest::qWait(400);
        user.window.grab().save(folder + "/" + name + ".png");
    }
}

void draw_rectangle(Driver& user, const QString& corner, const QString& sizes) {
    user.press("Q");
    user.type("=" + corner);
    user.type(sizes);
}

QStringList problem_rows(Driver& user) {
    user.window.findChild<QDockWidget*>("problems_panel")->raise();
    user.wait();
    QStringList rows;
    for (QTreeWidgetItemIterator row(user.window.findChild<QTreeWidget*>("problems")); *row != nullptr; ++row) {
        rows << (*row)->text(0);
    }
    return rows;
}

}  // namespace

class ModellingTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void a_block_with_a_hole() {
        Driver user;
        draw_rectangle(user, "-20,-15", "40,30");
        user.press("Shift+C");
        user.click({0.3, 0.2, 0});
        user.type("5");
        user.press("E");
        user.type("20");
        user.press("Home");
        keep_picture(user, "block");
        const Printed block = export_stl(user, "block");
        QVERIFY2(user.actions <= 15, qPrintable(QString::number(user.actions)));
        VERIFY_NEAR(block.volume / (24'000 - 500 * pi), 1, 1e-3);
        VERIFY_NEAR((block.box.sizes() - Vec3(40, 30, 20)).norm(), 0, 1e-3);
        QCOMPARE(block.euler, 0);
    }

    void an_open_vase_with_a_wall() {
        Driver user;
        user.press("C");
        user.press("1");
        for (const char* point : {"=28,0", "42,40", "22,92", "30,120"}) {
            user.type(point);
        }
        user.press("Return");
        user.press("Shift+V");
        user.type("");
        user.press("0");
        user.press("P");
        user.click({0, 0, 120});
        user.enter("shell", "2");
        const Printed vase = export_stl(user, "vase");
        QVERIFY2(user.actions <= 20, qPrintable(QString::number(user.actions)));
        user.press("V");
        keep_picture(user, "vase");
        QCOMPARE(vase.euler, 2);
        VERIFY_NEAR(vase.box.sizes().z(), 120, 0.1);
        const Solid solid = make_solid(ImportedSurface(vase.mesh));
        // The radius at which the mesh is left, going outwards from a place in the wall.
        const auto outer_radius = [&](double height, double angle) {
            double radius = 50;
            while (radius > 0 &&
                   winding_number(solid, {radius * std::cos(angle), radius * std::sin(angle), height}) < 0.5) {
                radius -= 0.01;
            }
            return radius;
        };
        for (const double height : {5.0, 20.0, 40.0, 65.0, 92.0, 110.0}) {
            const double drawn = outer_radius(height, 0);
            for (int step = 1; step < 23; ++step) {
                VERIFY_NEAR(outer_radius(height, 0.27 * step) / drawn, 1, 0.005);
            }
        }
        VERIFY_NEAR(outer_radius(40, 0), 42, 0.1);
        for (const auto& [radius, height, inside] :
             {std::tuple(40.2, 40.0, 1), {39.8, 40.0, 0}, {0.0, 1.0, 1}, {0.0, 3.0, 0}, {0.0, 119.0, 0}}) {
            VERIFY_NEAR(winding_number(solid, {radius, 0.01, height}), inside, 1e-6);
        }
    }

    void an_aeroplane_with_flat_wings() {
        Driver user;
        user.press("C");
        user.press("7");
        for (const char* point : {"=0,-50", "8,-32", "6,15", "0,55"}) {
            user.type(point);
        }
        user.press("Return");
        user.press("Shift+V");
        user.type("");
        user.press("Ctrl+Shift+N");
        draw_rectangle(user, "-59,-24", "118,20");
        user.type("=-20,38");
        user.type("40,11");
        user.enter("thickness", "2");
        const Printed plane = export_stl(user, "plane");
        QVERIFY2(user.actions <= 30, qPrintable(QString::number(user.actions)));
        user.press("V");
        user.press("0");
        user.press("Home");
        keep_picture(user, "aeroplane");
        QCOMPARE(plane.euler, 2);
        VERIFY_NEAR(plane.box.sizes().x(), 120, 0.1);
        VERIFY_NEAR(plane.box.sizes().z() / user.sketch().network.bounds().sizes().x(), 1, 0.01);
        QCOMPARE(problem_rows(user), QStringList{"No problems"});
    }

    void problems_shows_lost_wings_and_loose_pieces_and_mends_them() {
        Driver user;
        user.trigger("add_box");
        user.type("10");
        user.press("Ctrl+Shift+N");
        user.enter("translate_z", "20");
        draw_rectangle(user, "-60,-10,20", "120,20");
        QCOMPARE(problem_rows(user).front(), "Lost parts (1)");
        auto* const list = user.window.findChild<QTreeWidget*>("problems");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualItemRect(list->topLevelItem(0)->child(0)).center());
        QVERIFY(user.window.workspace.view().markers.size() > 100);
        keep_picture(user, "problems");
        user.click_button("mend");
        QCOMPARE(problem_rows(user), QStringList{"No problems"});

        user.press("G");
        user.type("=0,0,30");
        QCOMPARE(problem_rows(user).front(), "Loose pieces (1)");
        user.click_button("mend");
        QCOMPARE(export_stl(user, "mended").euler, 2);
    }

    void problems_mends_a_part_that_is_inside_out() {
        Driver user;
        user.drop_file(
            scratch_file("corner.off", "OFF 4 4 0\n0 0 0\n3 0 0\n0 3 0\n0 0 3\n3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n"));
        QCOMPARE(problem_rows(user).front(), "Parts that are inside out (1)");
        user.click_button("mend");
        VERIFY_NEAR(volume_of(user.scene()), 4.5, 0.01);
    }

    void snapping_stays_in_the_plane() {
        Driver user;
        draw_rectangle(user, "10,10", "40,30");
        auto* const field = user.window.findChild<QLineEdit*>("plane_offset");
        field->setFocus();
        field->selectAll();
        user.type("20");
        user.press("7");
        QCOMPARE(field->text(), "20");
        user.click({10.4, 10, 20});
        user.click({50, 39.6, 20});
        QCOMPARE(user.sketch().network.curves.size(), 8U);
        VERIFY_NEAR((user.scene().bounds().sizes() - Vec3(40, 30, 20)).norm(), 0, 1e-9);
        user.click({10, 10, 20});
        user.click({50, 40, 20});
        QVERIFY(user.window.findChild<QLabel*>("status")->text().contains("there already"));

        user.click_button("snap_junction");
        user.click_button("snap_curve");
        user.press("Shift+C");
        user.click({30.4, 10, 20});
        user.type("4");
        VERIFY_NEAR((user.sketch().definitions.at(0).controls[0] - Vec3(30, 10, 20)).norm(), 0, 1e-9);
        user.press("Ctrl+N");
        user.answer("Discard");
        QCOMPARE(field->text(), "0");
    }

    void circles_and_splines_stay_editable() {
        Driver user;
        user.press("Shift+C");
        user.type("=0,0");
        user.type("2 cm");
        user.press("E");
        user.type("10");
        user.press("V");
        user.click({0, -20, 10});
        user.enter("radius", "10");
        VERIFY_NEAR(volume_of(user.scene(), 0.25) / (pi * 10 * (400 + 200 + 100) / 3), 1, 0.005);

        user.press("Ctrl+Shift+N");
        user.press("C");
        for (const char* point : {"=40,0", "50,20", "60,0"}) {
            user.type(point);
        }
        user.press("Return");
        user.press("Ctrl+S");
        user.choose_file(scratch("kept.soapwire"));
        user.open(in_scratch("kept.soapwire"));
        user.press("7");
        user.press("Ctrl+A");
        user.drag({{50, 20, 0}, {50, 22, 0}, {50, 30, 0}});
        const EditableSketch& spline = user.scene().visible_shapes().at(1)->source->sketch();
        VERIFY_NEAR(spline.definitions.at(0).controls[1].y(), 30, 0.3);
        VERIFY_NEAR(spline.network.bounds().max().y(), 30, 0.3);
    }

    void curves_are_pasted_and_repeated() {
        Driver user;
        draw_rectangle(user, "20,-5", "10,10");
        user.trigger("radial_array");
        user.type("4");
        QCOMPARE(user.sketch().loops->size(), 4U);
        user.press("Ctrl+A");
        user.press("Ctrl+C");
        user.press("Ctrl+V");
        user.type("100");
        VERIFY_NEAR((user.scene().bounds().max() - Vec3(130, 30, 0)).norm(), 0, 1e-9);
        user.trigger("linear_array");
        user.answer("Cancel");
        QCOMPARE(user.sketch().network.curves.size(), 32U);
    }

    void a_line_on_a_patch_splits_it() {
        Driver user;
        user.trigger("add_ball");
        user.type("");
        user.press("L");
        user.choose("plane", "Patches");
        const double side = 20 / std::numbers::sqrt2;
        user.click({side, -side, 20});
        user.click({0, -side, 20 + side});
        user.press("Return");
        QCOMPARE(user.sketch().loops->size(), 9U);
        for (const Curve& curve : user.sketch().network.curves) {
            VERIFY_NEAR((resample(curve.points, 2)[1] - Vec3(0, 0, 20)).norm(), 20, 0.1);
        }
    }

    void a_size_is_set_and_an_export_fitted() {
        Driver user;
        user.trigger("add_cylinder");
        user.type("");
        user.enter("size_z", "1 in");
        user.press("F8");
        VERIFY_NEAR(user.preview().solid->volume / (pi * 400 * 25.4), 1, 2e-3);
        QVERIFY(
            user.window.findChild<QLabel*>("state")->text().contains(QRegularExpression("volume 31,[89]\\d\\d mm³")));
        user.press("Ctrl+E");
        user.enter("export_fit", "80");
        user.enter("export_path", in_scratch("fitted.nrrd"));
        user.answer("Export");
        VERIFY_CONTAINS(read_bytes(scratch("fitted.nrrd")).substr(0, 400), "(0.3125,0,0)");
        VERIFY_CONTAINS(read_bytes(scratch("fitted.nrrd")).substr(0, 400), R"(space units: "mm" "mm" "mm")");
    }

    void a_reference_image_is_kept_with_the_project() {
        QImage picture(40, 20, QImage::Format_ARGB32);
        picture.fill(Qt::red);
        picture.save(in_scratch("side.png"));
        Driver user;
        user.trigger("add_image");
        user.choose_file(scratch("side.png"));
        user.type("80");
        user.press("Ctrl+S");
        user.choose_file(scratch("traced.soapwire"));
        std::filesystem::remove(scratch("side.png"));
        user.open(in_scratch("traced.soapwire"));
        user.press("1");
        const QImage shown = user.window.findChild<studio::Viewport*>()->grabFramebuffer();
        const auto redness = [&](const Vec3& point) {
            return qRed(shown.pixel(user.place_of(point))) - qGreen(shown.pixel(user.place_of(point)));
        };
        QVERIFY(redness({35, 0, 15}) > 80 && redness({45, 0, 15}) < 10 && redness({35, 0, 25}) < 10);
    }
};

SOAPWIRE_SUITE(ModellingTest);

}  // namespace soapwire::test

#include "modelling_test.moc"
