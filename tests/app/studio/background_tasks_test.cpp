#include <QDialog>

#include "tests/app/studio/numbered_scenes.h"
#include "tests/support/shapes.h"

namespace soapwire::test {
namespace {

/// Opens a new project that holds scene 1, and edits it to scene 2. Returns the project's path.
QString open_and_edit(Driver& user, const std::string& name) {
    QString path = numbered_project(name, 1);
    user.open(path);
    edit_to(user, 2);
    return path;
}

/// Waits for the studio's autosave of that scene.
bool is_autosaved(int number) {
    return QTest::qWaitFor([&] { return autosaves().size() == 1 && number_in(autosaves().front()) == number; }, 60000);
}

}  // namespace

class BackgroundTasksTest : public QObject {
    Q_OBJECT

private slots:
    void init() { remove_autosaves(); }

    void a_save_does_not_wait_for_an_export_or_a_read() {
        Driver user;
        const QString path = open_and_edit(user, "prompt.soapwire");
        user.tasks.hold(Queue::exporting);
        user.tasks.hold(Queue::reading);
        user.export_as("Curves, OBJ", in_scratch("prompt.obj"));
        user.drop_file(sketch_file("slow.obj", unit_cube()));
        edit_to(user, 3);
        user.trigger("save");
        QCOMPARE(number_in(path), 3);
        QCOMPARE(number_in(in_scratch("prompt.obj")), -1);
        user.release(Queue::exporting);
        QCOMPARE(number_in(in_scratch("prompt.obj")), 2);
    }

    void a_new_scene_never_takes_the_old_path() {
        Driver user;
        const QString path = open_and_edit(user, "old.soapwire");
        user.tasks.hold(Queue::exporting);
        user.tasks.hold(Queue::saving);
        user.export_as("Curves, OBJ", in_scratch("old.obj"));
        user.trigger("save");
        user.trigger("new");
        user.release(Queue::saving);
        QCOMPARE(number_of(user.scene()), 0);
        edit_to(user, 3);
        user.release(Queue::exporting);
        user.trigger("save");
        user.choose_file(scratch("fresh.soapwire"));
        QCOMPARE(number_in(path), 2);
        QCOMPARE(number_in(in_scratch("fresh.soapwire")), 3);
    }

    void an_edit_during_the_last_save_keeps_the_window_open() {
        Driver user;
        const QString path = open_and_edit(user, "last.soapwire");
        user.tasks.hold(Queue::saving);
        user.trigger("quit");
        user.answer("Save");
        edit_to(user, 3);
        user.release(Queue::saving);
        QVERIFY(user.window.isVisible());
        QCOMPARE(number_in(path), 2);
        QVERIFY(is_autosaved(3));
        user.answer("Save");
        QVERIFY(!user.window.isVisible());
        QCOMPARE(number_in(path), 3);
        QTRY_VERIFY_WITH_TIMEOUT(autosaves().empty(), 60000);
    }

    void a_failed_save_leads_to_nothing() {
        Driver user;
        const QString path = open_and_edit(user, "full.soapwire");
        user.tasks.hold(Queue::saving);
        for (const char* command : {"new", "quit"}) {
            user.trigger(command);
            user.answer("Save");
            user.tasks.fail(Queue::saving);
            VERIFY_CONTAINS(user.question().toStdString(), "the disk is full");
            user.answer("OK");
            QVERIFY(user.window.isVisible() && user.window.isWindowModified() && user.dialog() == nullptr);
        }
        QVERIFY(is_autosaved(2));
        user.release(Queue::saving);
        user.trigger("save");
        QVERIFY(user.window.isVisible());
        QCOMPARE(number_of(user.scene()), 2);
        QCOMPARE(number_in(path), 2);
    }

    void a_save_after_save_as_goes_to_the_new_name() {
        Driver user;
        const QString path = open_and_edit(user, "first.soapwire");
        user.tasks.hold(Queue::saving);
        user.trigger("save_as");
        user.choose_file(scratch("second.soapwire"));
        edit_to(user, 3);
        user.trigger("save");
        user.release(Queue::saving);
        QCOMPARE(number_in(path), 1);
        QCOMPARE(number_in(in_scratch("second.soapwire")), 3);
        QVERIFY(!user.window.isWindowModified());
    }

    void save_as_asks_about_the_name_that_it_writes() {
        Driver user;
        const QString path = numbered_project("boat.v2.soapwire", 1);
        edit_to(user, 2);
        user.trigger("save");
        user.choose_file(scratch("boat.v2"));
        VERIFY_CONTAINS(user.question().toStdString(), "Replace boat.v2.soapwire?");
        // Closing the box is the same as Cancel.
        user.dialog()->close();
        user.wait();
        QCOMPARE(number_in(path), 1);
        user.trigger("quit");
        user.answer("Save");
        user.choose_file(scratch("boat.v2"));
        user.answer("Replace");
        QCOMPARE(number_in(path), 2);
        QVERIFY(!user.window.isVisible());
    }

    void opening_asks_about_an_edit_made_while_reading() {
        Driver user;
        const QString path = open_and_edit(user, "again.soapwire");
        user.tasks.hold(Queue::reading);
        user.open(path);
        user.answer("Discard");
        user.tasks.step(Queue::reading);
        edit_to(user, 3);
        user.release(Queue::reading);
        user.answer("Save");
        QCOMPARE(number_in(path), 3);
        QCOMPARE(number_of(user.scene()), 3);
    }

    void a_file_is_added_only_to_its_own_scene() {
        Driver user;
        user.open(numbered_project("host.soapwire", 1));
        user.tasks.hold(Queue::reading);
        user.drop_file(sketch_file("guest.obj", unit_cube()));
        user.trigger("new");
        user.release(Queue::reading);
        QVERIFY(user.scene().root.children.empty());
    }

    void files_dropped_in_a_row_all_arrive() {
        Driver user;
        user.tasks.hold(Queue::reading);
        user.drop_file(sketch_file("one.obj", unit_cube()));
        user.drop_file(sketch_file("two.obj", octahedron()));
        user.release(Queue::reading);
        QCOMPARE(user.scene().visible_shapes().size(), 2U);
    }

    void recovery_asks_about_an_edit_made_while_reading() {
        {
            Driver crashed;
            edit_to(crashed, 7);
            QVERIFY(is_autosaved(7));
        }
        const QString orphan = autosaves().front();
        Driver user;
        user.tasks.hold(Queue::reading);
        user.window.files.offer_recovery();
        user.answer("Recover");
        edit_to(user, 2);
        user.release(Queue::reading);
        user.answer("Cancel");
        QCOMPARE(number_of(user.scene()), 2);
        QCOMPARE(number_in(orphan), 7);
    }

    void closing_during_an_export_asks() {
        for (const bool finishes : {false, true}) {
            const QString path = in_scratch(finishes ? "finished.obj" : "stopped.obj");
            Driver user;
            user.open(numbered_project("busy.soapwire", 1));
            user.tasks.hold(Queue::exporting);
            user.export_as("Curves, OBJ", path);
            user.trigger("quit");
            user.answer("Cancel");
            QVERIFY(user.window.isVisible());
            user.trigger("quit");
            user.answer(finishes ? "Finish and Quit" : "Stop and Quit");
            QCOMPARE(user.window.isVisible(), finishes);
            user.release(Queue::exporting);
            QVERIFY(!user.window.isVisible());
            QCOMPARE(number_in(path), finishes ? 1 : -1);
        }
    }
};

SOAPWIRE_SUITE(BackgroundTasksTest);

}  // namespace soapwire::test

#include "background_tasks_test.moc"
