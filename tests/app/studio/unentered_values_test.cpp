#include <QApplication>
#include <QLineEdit>

#include "modeling/io/files.h"
#include "modeling/io/project/project.h"
#include "tests/app/studio/numbered_scenes.h"

namespace soapwire::test {
namespace {

/// Opens a new project with the unit cube from x = 1 to 2, and selects the cube. Returns the project's path.
QString open_and_select_cube(Driver& user, const std::string& name) {
    QString path = numbered_project(name, 1);
    user.open(path);
    user.window.workspace.document.select_nodes({user.scene().root.children.front().id});
    user.wait();
    return path;
}

Node first_shape_in(const QString& path) {
    return read_project(path.toStdString()).root.children.at(0);
}

/// Types into the widget that has the focus, and presses no Enter.
void type_without_enter(const QString& text) {
    QTest::keyClicks(QApplication::focusWidget(), text);
}

}  // namespace

class UnenteredValuesTest : public QObject {
    Q_OBJECT

private slots:
    void init() { remove_autosaves(); }

    void a_number_is_saved() {
        Driver user;
        const QString path = open_and_select_cube(user, "shell.soapwire");
        user.type_into("shell", "2.5");
        user.press("Ctrl+S");
        QCOMPARE(first_shape_in(path).source->solid_options.shell.value_or(0), 2.5);
        QVERIFY(!user.window.isWindowModified());

        user.type_into("translate_x", "4");
        user.trigger("save_as");
        user.choose_file(scratch("moved.soapwire"));
        QCOMPARE(number_in(in_scratch("moved.soapwire")), 5);
        QCOMPARE(user.window.workspace.document.history().count(), 2);
    }

    void a_number_is_exported() {
        Driver user;
        open_and_select_cube(user, "exported.soapwire");
        user.type_into("translate_x", "4");
        user.export_as("Curves, OBJ", in_scratch("exported.obj"));
        QCOMPARE(number_in(in_scratch("exported.obj")), 5);
    }

    void leaving_asks_about_a_number_data() {
        QTest::addColumn<QString>("way");
        for (const char* way : {"quit", "new", "open"}) {
            QTest::newRow(way) << way;
        }
    }

    void leaving_asks_about_a_number() {
        QFETCH(QString, way);
        Driver user;
        const QString path = open_and_select_cube(user, "left.soapwire");
        user.type_into("translate_x", "4");
        way == "open" ? user.open(numbered_project("next.soapwire", 9)) : user.trigger(way);
        QVERIFY(user.dialog() != nullptr);
        user.answer("Save");
        QCOMPARE(number_in(path), 5);
    }

    void opening_asks_about_a_number_typed_while_reading() {
        Driver user;
        const QString path = open_and_select_cube(user, "meanwhile.soapwire");
        user.tasks.hold(Queue::reading);
        user.open(numbered_project("slow.soapwire", 9));
        user.type_into("translate_x", "4");
        user.release(Queue::reading);
        QVERIFY(user.dialog() != nullptr);
        user.answer("Save");
        QCOMPARE(number_in(path), 5);
        QCOMPARE(number_of(user.scene()), 9);
    }

    void a_name_is_saved() {
        Driver user;
        const QString path = open_and_select_cube(user, "named.soapwire");
        user.press("F2");
        type_without_enter("Hull");
        user.press("Ctrl+S");
        QCOMPARE(first_shape_in(path).name, "Hull");
    }

    void numbers_typed_into_the_view_are_saved() {
        Driver user;
        const QString path = open_and_select_cube(user, "view.soapwire");
        user.press("G");
        type_without_enter("=4,0,0");
        user.press("Ctrl+S");
        QCOMPARE(number_in(path), 5);
    }

    void a_thickness_typed_over_auto_outlasts_a_new_preview() {
        Driver user;
        const QString path = open_and_select_cube(user, "auto.soapwire");
        user.choose("thickness_kind", "Auto");
        user.type_into("thickness", "0.25");
        user.trigger("wires");
        user.trigger("voxels");
        user.press("Ctrl+S");
        QCOMPARE(first_shape_in(path).source->solid_options.thickness.value_or(AutoLength()).value, 0.25);
    }

    void a_field_with_no_valid_number_shows_what_was_saved() {
        Driver user;
        const QString path = open_and_select_cube(user, "invalid.soapwire");
        user.enter("shell", "0.25");
        user.type_into("shell", "-3");
        user.press("Ctrl+S");
        QCOMPARE(first_shape_in(path).source->solid_options.shell.value_or(0), 0.25);
        QCOMPARE(user.window.findChild<QLineEdit*>("shell")->text(), "0.25");
    }

    void the_export_dialog_takes_a_valid_number_and_stays_open_for_another() {
        Driver user;
        const QString path = open_and_select_cube(user, "dialog.soapwire");
        user.trigger("export");
        user.dialog()->findChild<QLineEdit*>("export_path")->setText(in_scratch("dialog.npy"));
        user.type_into("export_sampling", "l2");
        user.type("");
        QVERIFY(user.dialog() != nullptr);
        user.type_into("export_sampling", "12");
        user.dialog()->accept();
        user.wait();
        run_soapwire({"voxelize", path, "-r", "12", "-o", in_scratch("twelve.npy")});
        QVERIFY(read_bytes(scratch("dialog.npy")) == read_bytes(scratch("twelve.npy")));
    }
};

SOAPWIRE_SUITE(UnenteredValuesTest);

}  // namespace soapwire::test

#include "unentered_values_test.moc"
