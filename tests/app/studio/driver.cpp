#include "tests/app/studio/driver.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>

namespace soapwire::test {
namespace {

constexpr int patience_ms = 60000;

void wait_for(const std::function<bool()>& condition, const QString& what) {
    if (!QTest::qWaitFor(condition, patience_ms)) {
        throw std::runtime_error("waited in vain for " + what.toStdString());
    }
}

}  // namespace

template <class Widget>
Widget* Driver::visible(const QString& name) {
    Widget* found = nullptr;
    wait_for(
        [&] {
            for (Widget* widget : window.findChildren<Widget*>(name)) {
                found = widget->isVisible() ? widget : found;
            }
            return found != nullptr;
        },
        Widget::staticMetaObject.className() + (" " + name));
    return found;
}

Driver::Driver() {
    window.show();
    wait_for([&] { return window.windowHandle()->isExposed(); }, "the window");
    wait();
}

// Under Xvfb no window manager hands on the focus.
void Driver::activate(QWidget* top) {
    top->activateWindow();
    wait_for([&] { return top->isActiveWindow(); }, "the focus");
}

void Driver::wait() const {
    // Twice, since an answer is acted on in a later turn of the event loop.
    for (int turn = 0; turn < 2; ++turn) {
        QTest::qWait(5);
        wait_for([&] { return tasks.is_settled() && window.workspace.engine.is_idle(); }, "the studio to finish");
    }
}

void Driver::press(const QString& keys) {
    ++actions;
    activate(&window);
    QTest::keySequence(window.windowHandle(), QKeySequence(keys));
    wait();
}

void Driver::type(const QString& text) {
    ++actions;
    QWidget* const top = dialog() != nullptr ? static_cast<QWidget*>(dialog()) : &window;
    activate(top);
    for (const QChar letter : text) {
        QTest::keyClick(top->windowHandle(), letter.toLatin1());
    }
    QTest::keyClick(top->windowHandle(), Qt::Key_Return);
    wait();
}

void Driver::click_button(const QString& name) {
    ++actions;
    QTest::mouseClick(visible<QAbstractButton>(name), Qt::LeftButton);
    wait();
}

void Driver::trigger(const QString& id) {
    // One click opens the menu.
    actions += 2;
    if (auto* action = window.findChild<QAction*>(id); action->isEnabled()) {
        action->trigger();
    }
    wait();
}

QPoint Driver::place_of(const Vec3& point) const {
    return studio::Projector(window.workspace.camera())(point).toPoint();
}

void Driver::click(const Vec3& point, Qt::KeyboardModifiers modifiers) {
    ++actions;
    QTest::mouseClick(visible<studio::Viewport>(), Qt::LeftButton, modifiers, place_of(point));
    wait();
}

void Driver::drag(const Polyline& path) {
    QList<QPoint> places;
    for (const Vec3& point : path) {
        places << place_of(point);
    }
    drag_pixels(places);
}

void Driver::drag_pixels(const QList<QPoint>& path) {
    ++actions;
    auto* view = visible<studio::Viewport>();
    QTest::mousePress(view, Qt::LeftButton, {}, path.front());
    for (const QPoint& place : path) {
        QMouseEvent move(QEvent::MouseMove, place, view->mapToGlobal(place), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(view, &move);
        QTest::qWait(2);
    }
    QTest::mouseRelease(view, Qt::LeftButton, {}, path.back());
    wait();
}

void Driver::pick_in_outliner(const QString& name, Qt::KeyboardModifiers modifiers) {
    ++actions;
    auto* tree = visible<QTreeWidget>("outliner");
    const QList<QTreeWidgetItem*> items = tree->findItems(name, Qt::MatchRecursive);
    if (items.empty()) {
        throw std::runtime_error("the outliner has no " + name.toStdString());
    }
    QTest::mouseClick(tree->viewport(), Qt::LeftButton, modifiers, tree->visualItemRect(items.front()).center());
    wait();
}

void Driver::type_into(const QString& field, const QString& text) {
    actions += 2;
    auto* line = visible<QLineEdit>(field);
    activate(line->window());
    line->setFocus();
    line->selectAll();
    QTest::keyClicks(line, text);
}

void Driver::enter(const QString& field, const QString& text) {
    type_into(field, text);
    visible<QLineEdit>(field)->clearFocus();
    wait();
}

void Driver::choose_file(const std::filesystem::path& path) {
    auto* line = visible<QLineEdit>("fileNameEdit");
    line->setText(QString::fromStdString(path));
    QTest::keyClick(line, Qt::Key_Return);
    wait();
}

void Driver::choose(const QString& list, const QString& entry) {
    actions += 2;
    auto* box = visible<QComboBox>(list);
    const int wanted = box->findText(entry, Qt::MatchStartsWith);
    for (int step = 0; step < box->count() && box->currentIndex() != wanted; ++step) {
        QTest::keyClick(box, box->currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
    }
    if (box->currentIndex() != wanted) {
        throw std::runtime_error("the list has no " + entry.toStdString());
    }
    wait();
}

void Driver::answer(const QString& button) const {
    wait_for([&] { return dialog() != nullptr; }, "a dialog");
    for (QAbstractButton* each : dialog()->findChildren<QAbstractButton*>()) {
        if (each->text().remove('&') == button) {
            QTest::mouseClick(each, Qt::LeftButton);
            wait();
            return;
        }
    }
    throw std::runtime_error("the dialog has no " + button.toStdString());
}

QString Driver::question() {
    return visible<QMessageBox>()->text();
}

void Driver::drop_file(const std::filesystem::path& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(QString::fromStdString(path))});
    QDragEnterEvent enter({200, 200}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QDropEvent drop({200, 200}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &drop);
    wait();
}

void Driver::open(const QString& path) {
    window.files.open({path});
    wait();
}

void Driver::export_as(const QString& format, const QString& path) {
    trigger("export");
    choose("export_format", format);
    visible<QLineEdit>("export_path")->setText(path);
    answer("Export");
}

QDialog* Driver::dialog() const {
    return qobject_cast<QDialog*>(QApplication::activeModalWidget());
}

void Driver::release(Queue queue) {
    tasks.release(queue);
    wait();
}

QString in_scratch(const std::string& name) {
    return QString::fromStdString(scratch(name));
}

void run_soapwire(const QStringList& arguments) {
    if (QProcess::execute(QCoreApplication::applicationDirPath() + "/soapwire", arguments + QStringList("--quiet")) !=
        0) {
        throw std::runtime_error("soapwire " + arguments.join(' ').toStdString() + " failed");
    }
}

}  // namespace soapwire::test
