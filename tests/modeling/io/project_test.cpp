#include "modeling/io/project/project.h"

#include <sstream>

#include <numbers>

#include "modeling/csg/csg_sampling.h"
#include "modeling/io/files.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/scene/flattened_scene.h"
#include "tests/support/json_text.h"
#include "tests/support/scenes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

std::string project_text(const Scene& scene) {
    std::ostringstream out;
    write_project(out, scene);
    return out.str();
}

/// Reads the file of version 1 with one piece of its text replaced.
Scene read_altered(const std::string& piece, const std::string& replacement) {
    std::string text = read_bytes(kept_file("version-1.soapwire"));
    text.replace(text.find(json_text(piece)), piece.size(), json_text(replacement));
    return read_project(scratch_file("altered.soapwire", text));
}

}  // namespace

class ProjectTest : public QObject {
    Q_OBJECT

private slots:
    void version_1_opens_whole() {
        const Scene scene = read_project(kept_file("version-1.soapwire"));
        QCOMPARE(scene.up_axis, 1);
        QVERIFY(scene.sampling == (Sampling{96, 0.05, Box3(Vec3(-1, -1, -1), Vec3(9, 4, 4))}));
        const Node& cut = scene.root.children.at(0);
        QVERIFY(cut.operation == Operation::subtract && cut.name == "Cut \u2702");
        QVERIFY(scene.root.children.at(1).blend && scene.root.children.at(1).operation == Operation::intersect);
        QVERIFY(scene.root.children.at(2).hidden);

        const EditableSketch& tray = scene.root.children.at(2).source->sketch();
        QVERIFY(scene.root.children.at(2).source->options == (SurfaceOptions{PatchKind::harmonic, 1e-4}) &&
                tray.symmetry == (Mirror{0, 0.5}));
        QCOMPARE(tray.network.curves.at(0).points.at(1).y(), -0.1234567890123456);
        QVERIFY(tray.network.repairs.at(0).kind == Repair::Kind::t_junction);
        QVERIFY(tray.choices.keep.at(0).open && tray.loops->at(0).open);
        QCOMPARE(tray.choices.forbid.at(0).steps.size(), 4U);
        QCOMPARE(tray.choices.patches.at(CurveId{1}), 1);
        QCOMPARE(tray.choices.flip.size(), 1U);

        // A corner with legs of 3 less one with legs of 1.5, and two with legs of 2 that overlap in one with legs of 1.
        VERIFY_NEAR(volume_of(scene, 0.01), (27 - 3.375 + 1) / 6, 0.005);
    }

    void version_2_opens_whole() {
        const Scene scene = settled(read_project(kept_file("version-2.soapwire")));
        QVERIFY(scene.unit == Unit::millimetre && scene.sampling.layer_height == 0.05 &&
                scene.sampling.simplify == AutoLength{true});
        QVERIFY(scene.images.at(0).name == "Side" && scene.images.at(0).width == 4 &&
                scene.images.at(0).data->starts_with("iVBOR"));
        const auto source = [&](std::size_t i) { return *scene.root.children.at(i).source; };
        const auto volume = [&](std::size_t i) { return volume_of(add_node({}, scene.root.children.at(i)), 0.02); };
        QCOMPARE(source(3).sketch().widths, std::vector<double>{0.5});
        VERIFY_NEAR(volume(0), 16 - 4, 1e-9);
        QCOMPARE(source(0).sketch().choices.faces.size(), 4U);
        QCOMPARE(source(0).sketch().loops->at(4).seam.size(), 1U);
        QVERIFY(source(1).solid_options == (SolidOptions{{}, 0.25, 0.1, true, true}));
        QVERIFY(source(1).options.kind == PatchKind::smooth && source(1).options.crease == 30);
        QVERIFY(source(1).sketch().shaping.marks.size() == 2 && source(1).sketch().shaping.fullness.size() == 1);
        QCOMPARE(source(2).sketch().definitions.size(), 3U);
        // A disc with a round edge, by Pappus's theorem, and a rod with round ends.
        using std::numbers::pi;
        VERIFY_NEAR(volume(2), 0.4 * pi + pi * pi * 0.04 * (1 + 0.8 / (3 * pi)) + pi * 0.04 * (2 + 0.8 / 3), 0.02);
        QVERIFY(source(3).sketch().is_painted && is_thickened(source(3)));
        // Just below a sheet the winding number is a half, and below its hole nearly nothing.
        const CsgNode plate = evaluate_scene(add_node({}, scene.root.children.at(4))).require_csg();
        QVERIFY(winding_number(plate, {2.3, 9.3, -1e-6}) > 0.49 && winding_number(plate, {1.3, 8.3, -1e-6}) < 0.01);
        save_project(scratch("again.soapwire"), scene);
        QCOMPARE(project_text(read_project(scratch("again.soapwire"))), project_text(scene));
    }

    void saving_and_opening_changes_nothing() {
        Scene scene = settled(read_project(kept_file("version-1.soapwire")));
        scene = add_node(scene, as_node(settled(read_scene(example("boat.obj"))), "boat"));
        save_project(scratch("again.soapwire"), scene);
        const Scene again = read_project(scratch("again.soapwire"));
        QCOMPARE(project_text(again), project_text(scene));
        QVERIFY(std::ranges::equal(flatten(again).network.curves, flatten(scene).network.curves, {}, &Curve::points,
                                   &Curve::points));
        QCOMPARE(volume_of(again, 0.05), volume_of(scene, 0.05));
    }

    void saved_loops_are_not_searched_again() {
        EditableSketch cube = editable_sketch(unit_cube());
        cube.loops->pop_back();
        save_project(scratch("five.soapwire"), with_sketch(add_node({}, new_shape()), NodeId{1}, cube));
        const EvaluatedScene evaluated = evaluate_scene(settled(read_project(scratch("five.soapwire"))));
        VERIFY_NEAR(winding_number(*evaluated.csg, {0.5, 0.5, 0.5}), 5.0 / 6, 1e-12);
    }

    void faults_are_named() {
        VERIFY_ERROR(read_altered("'version': 1", "'version': 3, 'new': 0"), "saved by a newer Soapwire");
        VERIFY_ERROR(read_altered("'soapwire'", "'other'"), "not a Soapwire project");
        VERIFY_ERROR(read_altered("'hidden'", "'hiden'"), "hiden");
        VERIFY_ERROR(read_altered("'to': 1", "'to': 9"), "junction");
        VERIFY_ERROR(read_altered("'+-+'", "'+++'"), "not closed");
        VERIFY_ERROR(read_altered("'scale': [3, 3, 3]", "'scale': [3, 0, 3]"), "scale");
        VERIFY_ERROR(read_altered("'up': 'y'", "'up': 'y', 'up': 'z'"), "up");
    }

    void a_file_cut_short_is_refused() {
        const std::string text = read_bytes(kept_file("version-1.soapwire"));
        for (std::size_t size = 0; size < text.rfind('}'); size += 37) {
            VERIFY_ERROR(read_project(scratch_file("short.soapwire", text.substr(0, size))), "short.soapwire");
        }
    }
};

SOAPWIRE_SUITE(ProjectTest);

}  // namespace soapwire::test

#include "project_test.moc"
