#include <QComboBox>
#include <QDialog>
#include <QLineEdit>

#include "modeling/io/files.h"
#include "tests/app/studio/numbered_scenes.h"

namespace soapwire::test {
namespace {

QString shown_format(const Driver& user) {
    return user.dialog()->findChild<QComboBox*>("export_format")->currentText();
}

}  // namespace

class ExportDialogTest : public QObject {
    Q_OBJECT

private slots:
    void the_typed_extension_picks_the_format() {
        const QString project = numbered_project("box.soapwire", 1);
        run_soapwire({"voxelize", project, "-o", in_scratch("command.stl")});
        Driver user;
        user.open(project);
        for (const std::string name : {"box.stl", "LOUD.STL"}) {
            user.export_as("Volume, OpenVDB", in_scratch(name));
            QVERIFY(read_bytes(scratch(name)) == read_bytes(scratch("command.stl")));
            QVERIFY(!exists(scratch(name + ".vdb")));
        }
        for (const std::string ending : {".3mf", ".glb"}) {
            run_soapwire({"voxelize", project, "-o", in_scratch("command" + ending)});
            user.export_as("Solid, STL", in_scratch("box" + ending));
            QVERIFY(read_bytes(scratch("box" + ending)) == read_bytes(scratch("command" + ending)));
        }
        user.export_as("Volume, NumPy", in_scratch("box.v2"));
        QVERIFY(read_bytes(scratch("box.v2.npy")).starts_with("\x93NUMPY"));
    }

    void a_shared_extension_keeps_what_is_exported() {
        Driver user;
        edit_to(user, 1);
        user.trigger("export");
        const std::vector<std::array<const char*, 3>> cases{{"Patches, OBJ", "a.stl", "Patches, STL"},
                                                            {"Slice, picture", "a.npy", "Slice, NumPy"},
                                                            {"Loops", "a.obj", "Curves, OBJ"},
                                                            {"Level set", "a.vdb", "Level set"},
                                                            {"Solid, PLY", "a/", "Volume, PNG layers"}};
        for (const auto& [chosen, typed, expected] : cases) {
            user.choose("export_format", chosen);
            user.enter("export_path", typed);
            VERIFY_CONTAINS(shown_format(user).toStdString(), expected);
        }
    }

    void the_last_format_is_remembered() {
        {
            Driver earlier;
            edit_to(earlier, 1);
            earlier.export_as("Patches, OBJ", in_scratch("remembered.ply"));
        }
        Driver user;
        edit_to(user, 1);
        user.trigger("export");
        QCOMPARE(shown_format(user), "Patches, PLY (.ply)");
        QVERIFY(user.dialog()->findChild<QLineEdit*>("export_path")->text().endsWith("/Untitled.ply"));
    }

    void it_asks_about_the_name_that_it_writes() {
        Driver user;
        edit_to(user, 1);
        scratch_file("taken.stl", "mine");
        for (const auto& [format, typed] :
             {std::pair("Volume, OpenVDB", "taken.stl"), std::pair("Solid, STL", "taken")}) {
            user.export_as(format, in_scratch(typed));
            VERIFY_CONTAINS(user.question().toStdString(), "Replace taken.stl?");
            user.answer("Cancel");
            user.answer("Cancel");
        }
        QVERIFY(read_bytes(scratch("taken.stl")) == "mine");

        user.tasks.hold(Queue::exporting);
        user.export_as("Curves, OBJ", in_scratch("coming.obj"));
        user.export_as("Curves, OBJ", in_scratch("coming.obj"));
        VERIFY_CONTAINS(user.question().toStdString(), "Replace coming.obj?");
    }
};

SOAPWIRE_SUITE(ExportDialogTest);

}  // namespace soapwire::test

#include "export_dialog_test.moc"
