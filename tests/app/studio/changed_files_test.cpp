#include "modeling/io/files.h"
#include "tests/app/studio/numbered_scenes.h"

namespace soapwire::test {
namespace {

bool asks_about_change(Driver& user) {
    return user.dialog() != nullptr && user.question().contains("has changed on disk");
}

/// Edits a project to the scene of that number, and leaves an autosave behind as a crash does.
bool crash_while_editing(const QString& path, int number) {
    Driver crashed;
    crashed.open(path);
    edit_to(crashed, number);
    return QTest::qWaitFor([&] { return autosaves().size() == 1; }, 60000);
}

void recover_work(Driver& user) {
    user.window.files.offer_recovery();
    user.answer("Recover");
}

}  // namespace

class ChangedFilesTest : public QObject {
    Q_OBJECT

private slots:
    void init() { remove_autosaves(); }

    void recovered_work_does_not_replace_a_newer_save() {
        const QString path = numbered_project("newer.soapwire", 1);
        QVERIFY(crash_while_editing(path, 2));
        {
            Driver later;
            later.window.files.offer_recovery();
            later.answer("Later");
            later.open(path);
            edit_to(later, 3);
            later.press("Ctrl+S");
            later.trigger("quit");
        }
        Driver user;
        recover_work(user);
        QCOMPARE(number_of(user.scene()), 2);
        user.press("Ctrl+S");
        QCOMPARE(number_in(path), 3);
        QVERIFY(asks_about_change(user));
        user.answer("Save As…");
        user.choose_file(scratch("older.soapwire"));
        QCOMPARE(number_in(path), 3);
        QCOMPARE(number_in(in_scratch("older.soapwire")), 2);
        QVERIFY(!user.window.isWindowModified());
    }

    void recovered_work_replaces_the_file_that_it_came_from() {
        const QString path = numbered_project("same.soapwire", 1);
        QVERIFY(crash_while_editing(path, 2));
        Driver user;
        recover_work(user);
        user.press("Ctrl+S");
        QCOMPARE(number_in(path), 2);
    }

    void two_studios_ask_before_they_replace_each_others_work() {
        const QString path = numbered_project("both.soapwire", 1);
        Driver first;
        Driver second;
        first.open(path);
        second.open(path);
        edit_to(first, 2);
        edit_to(second, 3);
        first.trigger("save");
        second.trigger("save");
        QCOMPARE(number_in(path), 2);
        QVERIFY(asks_about_change(second));
        second.answer("Replace");
        QCOMPARE(number_in(path), 3);
        edit_to(second, 4);
        second.trigger("save");
        QCOMPARE(number_in(path), 4);
        first.trigger("save");
        QVERIFY(asks_about_change(first));
        first.answer("Cancel");
        QCOMPARE(number_in(path), 4);
    }

    void the_contents_count_and_not_the_size_or_the_time() {
        const std::filesystem::path file = scratch("quiet.soapwire");
        const QString path = numbered_project("quiet.soapwire", 1);
        Driver user;
        user.open(path);
        edit_to(user, 2);
        last_write_time(file, last_write_time(file) + std::chrono::hours(1));
        user.trigger("save");
        QCOMPARE(number_in(path), 2);

        const auto time = last_write_time(file);
        const auto size = file_size(file);
        scratch_file("quiet.soapwire", read_bytes(numbered_project("other.soapwire", 3).toStdString()));
        last_write_time(file, time);
        QCOMPARE(file_size(file), size);
        user.trigger("save");
        QCOMPARE(number_in(path), 3);
        user.answer("Cancel");

        remove(file);
        user.trigger("save");
        QCOMPARE(number_in(path), 2);
    }

    void leaving_waits_for_the_answer() {
        const QString path = numbered_project("leaving.soapwire", 1);
        Driver user;
        user.open(path);
        edit_to(user, 2);
        numbered_project("leaving.soapwire", 3);
        for (const char* command : {"new", "quit"}) {
            user.trigger(command);
            user.answer("Save");
            QVERIFY(asks_about_change(user));
            user.answer("Cancel");
            QVERIFY(user.window.isVisible() && user.window.isWindowModified() && user.dialog() == nullptr);
            QCOMPARE(number_in(path), 3);
        }
        user.trigger("quit");
        user.answer("Save");
        user.answer("Replace");
        QCOMPARE(number_in(path), 2);
        QVERIFY(!user.window.isVisible());
    }

    void an_answer_covers_only_the_file_that_was_asked_about() {
        const QString path = numbered_project("twice.soapwire", 1);
        Driver user;
        user.open(path);
        edit_to(user, 2);
        numbered_project("twice.soapwire", 3);
        user.trigger("save_as");
        user.choose_file(path.toStdString());
        QVERIFY(asks_about_change(user));
        numbered_project("twice.soapwire", 4);
        user.answer("Replace");
        QCOMPARE(number_in(path), 4);
        user.answer("Replace");
        QCOMPARE(number_in(path), 2);
    }

    void a_file_that_appears_during_a_save_is_kept() {
        Driver user;
        edit_to(user, 2);
        user.tasks.hold(Queue::saving);
        user.trigger("save");
        user.choose_file(scratch("appears.soapwire"));
        user.trigger("save");
        const QString path = numbered_project("appears.soapwire", 3);
        user.release(Queue::saving);
        QCOMPARE(number_in(path), 3);
        QVERIFY(asks_about_change(user));
        user.answer("Cancel");
        QVERIFY2(user.dialog() == nullptr, "Two saves in a row ask only once.");
    }

    void a_change_just_after_reading_or_saving_is_noticed() {
        for (const Queue queue : {Queue::reading, Queue::saving}) {
            const QString path = numbered_project("race.soapwire", 1);
            Driver user;
            user.open(path);
            user.tasks.hold(queue);
            queue == Queue::reading ? user.open(path) : user.trigger("save");
            user.tasks.step(queue);
            user.wait();
            numbered_project("race.soapwire", 3);
            user.release(queue);
            user.trigger("save");
            QCOMPARE(number_in(path), 3);
            user.answer("Cancel");
        }
    }
};

SOAPWIRE_SUITE(ChangedFilesTest);

}  // namespace soapwire::test

#include "changed_files_test.moc"
