#include "modeling/io/files.h"
#include "tests/app/studio/driver.h"
#include "tests/support/scenes.h"

namespace soapwire::test {

class JobsTest : public QObject {
    Q_OBJECT

private slots:
    void a_mesh_is_picked_flipped_and_left_alone_by_the_pen() {
        Driver user;
        user.drop_file(
            scratch_file("corner.off", "OFF 4 4 0\n0 0 0\n3 0 0\n0 3 0\n0 0 3\n3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n"));
        QCOMPARE(volume_of(user.scene()), 0);
        user.click({0.8, 0.8, 0.8});
        QCOMPARE(user.window.workspace.document.selection().nodes.size(), 1U);
        QTest::mouseClick(user.window.findChild<QWidget*>("flip_form"), Qt::LeftButton);
        user.wait();
        VERIFY_NEAR(volume_of(user.scene()), 4.5, 0.01);
        user.press("P");
        user.click({0.8, 0.8, 0.8});
        user.press("D");
        user.drag({{0, 0, 0}, {1, 0, 0}, {2, 0, 1}});
        QCOMPARE(user.scene().visible_shapes().size(), 2U);
        QVERIFY(!user.scene().visible_shapes().at(0)->source->is_sketch() && user.sketch().network.curves.empty());
    }

    void from_a_sketch_to_an_export() {
        Driver user;
        user.press("Ctrl+O");
        user.choose_file(sketch_file("cube.obj", unit_cube()));
        std::vector<Scene> steps{user.scene()};

        user.press("P");
        user.click({0.5, 0.5, 1});
        VERIFY_NEAR(winding_at(user.sketch(), {0.5, 0.5, 0.5}), 5.0 / 6, 1e-12);
        steps.push_back(user.scene());

        user.press("V");
        const Vec3 target = Vec3(1, 0, 0) + 0.2 * user.window.workspace.camera().axes().col(0);
        user.drag({{1, 0, 0}, (target + Vec3(1, 0, 0)) / 2, target});
        VERIFY_NEAR((user.sketch().network.junctions[index(junction_near(user.sketch(), target))] - target).norm(), 0,
                    0.01);
        steps.push_back(user.scene());

        user.drop_file(sketch_file("bar.obj", box({-1, 0.5, 0}, {0.5, 2, 0.5})));
        steps.push_back(user.scene());
        user.pick_in_outliner("cube");
        user.pick_in_outliner("bar", Qt::ControlModifier);
        user.press("Ctrl+Shift+I");
        steps.push_back(user.scene());
        VERIFY_NEAR(volume_of(user.scene()), 0.125, 1e-9);
        VERIFY_NEAR(user.preview().solid->volume, 0.125, 0.001);

        for (std::size_t i = steps.size() - 1; i > 0; --i) {
            user.press("Ctrl+Z");
            QVERIFY(user.scene() == steps[i - 1] && user.preview().scene == steps[i - 1]);
        }
        QVERIFY(!user.window.isWindowModified());
        for (std::size_t i = 1; i < steps.size(); ++i) {
            user.press("Ctrl+Shift+Z");
            QVERIFY(user.scene() == steps[i]);
        }

        user.press("Ctrl+S");
        user.choose_file(scratch("job.soapwire"));
        user.press("Ctrl+N");
        QVERIFY(user.scene().root.children.empty());
        user.press("Ctrl+O");
        user.choose_file(scratch("job.soapwire"));
        user.press("Ctrl+E");
        user.choose("export_format", "Volume, NumPy");
        user.enter("export_path", in_scratch("studio.npy"));
        user.answer("Export");
        run_soapwire({"voxelize", in_scratch("job.soapwire"), "-o", in_scratch("command.npy")});
        QVERIFY(read_bytes(scratch("studio.npy")) == read_bytes(scratch("command.npy")));
        user.press("F7");
        QCOMPARE(std::ranges::count(read_bytes(scratch("studio.npy")).substr(128), '\1'),
                 user.preview().voxels->inside);
    }

    void every_export_is_the_command_lines() {
        const QString project = QString::fromStdString(example("lantern.soapwire"));
        const std::vector<std::pair<QString, QStringList>> exports{
            {"Picture of", {"voxelize", "-o", in_scratch("x.vdb"), "--preview", "png"}},
            {"Level set", {"voxelize", "--level-set", "-o", "vdb"}},
            {"Volume, MagicaVoxel", {"voxelize", "-o", "vox"}},
            {"Solid, STL", {"voxelize", "-o", "stl"}},
            {"Slice, NumPy", {"slice", "-o", "npy"}},
            {"Patches, STL", {"surface", "-o", "stl"}},
            {"Curves, OBJ", {"convert", "-o", "obj"}},
            {"Loops", {"loops", "-o", "cycle"}}};
        Driver user;
        user.drop_file(project.toStdString());
        for (auto [format, call] : exports) {
            const std::string ending = std::to_string(format.size()) + "." + call.takeLast().toStdString();
            user.press("Ctrl+E");
            user.choose("export_format", format);
            user.enter("export_path", in_scratch("ours" + ending));
            user.answer("Export");
            run_soapwire(call << in_scratch("theirs" + ending) << project);
            QVERIFY2(read_bytes(scratch("ours" + ending)) == read_bytes(scratch("theirs" + ending)),
                     qPrintable(format));
        }
        user.press("Ctrl+E");
        user.choose("export_format", "Volume, PNG layers");
        user.enter("export_path", in_scratch("our layers"));
        user.answer("Export");
        run_soapwire({"voxelize", project, "-o", in_scratch("their layers/")});
        QVERIFY(read_bytes(scratch("our layers/layer_0009.png")) == read_bytes(scratch("their layers/layer_0009.png")));
    }

    void a_closed_shape_from_nothing() {
        Driver user;
        user.press("Ctrl+N");
        user.press("L");
        const Polyline base{{-40, -30, 0}, {40, -30, 0}, {40, 50, 0}, {-40, 50, 0}};
        for (const Vec3& corner : base) {
            user.click(corner);
        }
        user.click(base.front());
        user.enter("plane_offset", "60");
        for (const Vec3& corner : base) {
            user.click({1, 10, 60});
            user.click(corner, Qt::ShiftModifier);
            user.press("Return");
        }
        QCOMPARE(user.sketch().loops->size(), 5U);
        user.press("F7");
        const VoxelMesh& shown = *user.preview().voxels;
        VERIFY_NEAR(static_cast<double>(shown.inside) * std::pow(shown.grid.voxel_size, 3) / 128'000, 1, 0.02);
    }

    void a_freehand_ring_is_closed_and_round() {
        Driver user;
        user.press("Ctrl+N");
        user.press("D");
        Polyline ring;
        for (int i = 0; i <= 80; ++i) {
            ring.emplace_back(40 * std::cos(0.0782 * i), 40 * std::sin(0.0782 * i), 0);
        }
        user.drag(ring);
        QCOMPARE(user.sketch().loops->size(), 1U);
        for (const Vec3& point : user.sketch().network.curves.at(0).points) {
            VERIFY_NEAR(point.norm(), 40, 1.2);
        }
    }

    void a_shape_moves_by_gizmo_and_by_number() {
        Driver user;
        user.drop_file(sketch_file("cube.obj", unit_cube()));
        user.press("G");
        const Vec3 middle(0.5, 0.5, 0.5);
        const Vec3 arrow = middle + 60 * user.window.workspace.camera().pixel_size(middle) * Vec3::UnitZ();
        user.drag({arrow, arrow + Vec3(0, 0, 0.1), arrow + Vec3(0, 0, 0.3)});
        QCOMPARE(user.window.workspace.document.history().count(), 1);
        user.enter("scale_x", "2");
        VERIFY_NEAR((user.scene().bounds().max() - Vec3(2, 1, 1.3)).norm(), 0, 0.01);
    }

    void a_box_selects_what_delete_removes() {
        Driver user;
        user.drop_file(sketch_file("octahedron.obj", octahedron()));
        const QPoint top = user.place_of({0, 0, 1});
        user.drag_pixels({top - QPoint(30, 30), top, top + QPoint(30, 30)});
        user.press("Del");
        VERIFY_NEAR(volume_of(user.scene(), 0.01), 2.0 / 3, 0.01);
    }
};

SOAPWIRE_SUITE(JobsTest);

}  // namespace soapwire::test

#include "jobs_test.moc"
