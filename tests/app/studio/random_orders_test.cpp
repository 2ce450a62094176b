#include <QFileDialog>
#include <QMessageBox>
#include <deque>
#include <random>

#include "tests/app/studio/numbered_scenes.h"

namespace soapwire::test {
namespace {

/// Works one window at random while every task is held back, and keeps its own account of what each file must hold.
/// It never asks the studio where the document is saved or whether it is modified. Throws at the first difference.
class RandomUser {
public:
    explicit RandomUser(unsigned seed) : random_(seed) {
        const std::string stem = "seed" + std::to_string(seed);
        projects_ = QStringList{numbered_project(stem + "a.soapwire", 1), numbered_project(stem + "b.soapwire", 2),
                                in_scratch(stem + "c.soapwire")};
        disk_ = {{projects_[0], 1}, {projects_[1], 2}, {projects_[2], -1}};
        for (const Queue queue : studio::Tasks::queues) {
            user_.tasks.hold(queue);
        }
        QObject::connect(&user_.window.files, &studio::FileCommands::started, &user_.window,
                         [this] { was_replaced_ = true; });
    }

    /// Acts until the window has closed. After `steps` actions it only answers, releases and quits.
    void run(int steps) {
        for (int step = 0; user_.window.isVisible(); ++step) {
            require(step < steps + 300, "the window never closes");
            act(step >= steps);
            user_.wait();
            check();
        }
        require_nothing_lost();
        require(exports_.empty() || stops_exports_, "an export was abandoned without asking");
        for (const Queue queue : studio::Tasks::queues) {
            user_.release(queue);
        }
        check();
    }

private:
    struct Write {
        QString path;
        int number = 0;
    };

    int pick(qsizetype count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

    void require(bool condition, const QString& fault) const {
        if (!condition) {
            throw std::runtime_error((fault + ", after: " + log_.join(", ")).toStdString());
        }
    }

    void act(bool is_leaving) {
        std::vector<Queue> busy;
        std::ranges::copy_if(studio::Tasks::queues, std::back_inserter(busy),
                             [&](Queue queue) { return user_.window.files.tasks.is_busy(queue); });
        if (!busy.empty() && pick(10) < (is_leaving ? 7 : 4)) {
            advance(busy[pick(std::ssize(busy))]);
        } else if (qobject_cast<QFileDialog*>(user_.dialog()) != nullptr) {
            choose_name();
        } else if (user_.dialog() != nullptr) {
            answer();
        } else if (is_leaving) {
            trigger("quit");
        } else {
            command();
        }
    }

    void trigger(const QString& id) {
        log_ << id;
        stops_exports_ = stops_exports_ && id != "quit" && id != "new";
        user_.trigger(id);
    }

    void command() {
        const int choice = pick(20);
        if (choice < 6) {
            shown_ = ++last_number_;
            log_ << QString("edit to %1").arg(shown_);
            edit_to(user_, shown_);
        } else if (choice < 8) {
            trigger(pick(3) == 0 ? "redo" : "undo");
            shown_ = number_of(user_.scene());
        } else if (choice < 11) {
            expect_save();
            trigger("save");
        } else if (choice < 12) {
            trigger("save_as");
        } else if (choice < 14) {
            export_scene();
        } else if (choice < 16) {
            wanted_.clear();
            trigger("new");
        } else if (choice < 19) {
            wanted_ = projects_[pick(disk_[projects_[2]] < 0 ? 2 : 3)];
            log_ << "open " + QFileInfo(wanted_).fileName();
            user_.open(wanted_);
        } else {
            trigger("quit");
        }
    }

    void export_scene() {
        if (shown_ != 0) {
            const QString path = QString("%1.%2.obj").arg(projects_[0]).arg(log_.size());
            log_ << "export";
            disk_[path] = -1;
            exports_.push_back({path, shown_});
            stops_exports_ = false;
            user_.export_as("Curves, OBJ", path);
        }
    }

    /// Save goes to the name last chosen for this document. If there is none, the studio asks for one.
    void expect_save() {
        if (const QString path = saves_.empty() ? home_ : saves_.back().path; !path.isEmpty()) {
            saves_.push_back({path, shown_});
        }
    }

    void choose_name() {
        if (pick(5) == 0) {
            log_ << "no name";
            user_.dialog()->reject();
            return;
        }
        const QString path = projects_[pick(3)];
        log_ << "name " + QFileInfo(path).fileName();
        user_.choose_file(path.toStdString());
        if (disk_[path] >= 0) {
            require(user_.dialog() != nullptr && user_.question().startsWith("Replace"),
                    "a project is replaced without asking");
            user_.answer("Replace");
        }
        saves_.push_back({path, shown_});
    }

    void answer() {
        const QList<QAbstractButton*> buttons = qobject_cast<QMessageBox*>(user_.dialog())->buttons();
        const QString text = buttons[pick(buttons.size())]->text();
        log_ << text;
        if (text == "Save") {
            expect_save();
        } else if (text == "Discard") {
            discarded_ = shown_;
        } else if (text == "Stop and Quit") {
            stops_exports_ = true;
        }
        user_.answer(text);
    }

    /// Lets one task go on to its next stop, or makes it fail.
    void advance(Queue queue) {
        const bool works = user_.tasks.is_before_work(queue);
        const bool fails = works && pick(8) == 0;
        const std::array names{"read", "save", "export"};
        log_ << QString("%1 %2").arg(names[static_cast<std::size_t>(queue)],
                                     fails ? "fails" : (works ? "works" : "ends"));
        if (queue != Queue::reading) {
            std::deque<Write>& writes = queue == Queue::saving ? saves_ : exports_;
            require(!writes.empty(), "a file is written that nobody asked for");
            if (works && !fails) {
                disk_[writes.front().path] = writes.front().number;
                home_ = queue == Queue::saving ? writes.front().path : home_;
            } else {
                writes.pop_front();
            }
        }
        fails ? user_.tasks.fail(queue) : user_.tasks.step(queue);
    }

    void require_nothing_lost() {
        require(saves_.empty(), "the document was left during a save");
        require(shown_ == discarded_ || shown_ == (home_.isEmpty() ? 0 : disk_[home_]), "unsaved work was lost");
    }

    void check() {
        if (std::exchange(was_replaced_, false)) {
            require_nothing_lost();
            home_ = wanted_;
            shown_ = home_.isEmpty() ? 0 : disk_[home_];
            discarded_ = -1;
        }
        require(number_of(user_.scene()) == shown_, "the wrong scene is shown");
        for (const auto& [path, number] : disk_) {
            require(number_in(path) == number, path + " holds the wrong scene");
        }
    }

    std::mt19937 random_;
    QStringList log_;
    QStringList projects_;
    /// The scene that each file must hold, or -1 if it must not exist.
    std::map<QString, int> disk_;
    std::deque<Write> saves_;
    std::deque<Write> exports_;
    /// The file that the open scene was read from or last written to.
    QString home_;
    /// The file of the last Open, or empty after New.
    QString wanted_;
    int shown_ = 0;
    int discarded_ = -1;
    int last_number_ = 2;
    bool stops_exports_ = false;
    bool was_replaced_ = false;
    Driver user_;
};

}  // namespace

class RandomOrdersTest : public QObject {
    Q_OBJECT

private slots:
    void init() { remove_autosaves(); }

    // Set SOAPWIRE_STUDIO_SEEDS to try more orders.
    void no_order_of_commands_loses_work_data() {
        QTest::addColumn<int>("seed");
        const int count = qEnvironmentVariableIntValue("SOAPWIRE_STUDIO_SEEDS");
        for (int seed = 1; seed <= (count > 0 ? count : 12); ++seed) {
            QTest::addRow("%d", seed) << seed;
        }
    }

    void no_order_of_commands_loses_work() {
        QFETCH(int, seed);
        try {
            RandomUser(static_cast<unsigned>(seed)).run(80);
        } catch (const std::exception& error) {
            QFAIL(error.what());
        }
        QVERIFY2(autosaves().empty(), "A window that has closed leaves no autosave.");
    }
};

SOAPWIRE_SUITE(RandomOrdersTest);

}  // namespace soapwire::test

#include "random_orders_test.moc"
