#pragma once

#include <QAbstractButton>
#include <QDialog>
#include <QTreeWidget>

#include "app/studio/view/viewport.h"
#include "app/studio/window/main_window.h"
#include "tests/app/studio/held_tasks.h"
#include "tests/support/test.h"

namespace soapwire::test {

/// Works the real window with mouse and keys, as a designer would. Each call waits until the studio has caught up, and
/// throws if what it needs is not on the screen.
class Driver {
public:
    Driver();

    const Scene& scene() const { return window.workspace.document.scene(); }
    const Preview& preview() const { return window.workspace.engine.preview(); }
    /// The sketch of the first visible shape.
    const EditableSketch& sketch() const { return scene().visible_shapes().at(0)->source->sketch(); }

    /// Sends a shortcut such as "Ctrl+Z" to the window.
    void press(const QString& keys);
    /// Types a line into whatever has the focus, and ends with Enter.
    void type(const QString& text);
    /// Clicks the visible button with this object name.
    void click_button(const QString& name);
    /// Picks the menu entry with this id, unless it is disabled.
    void trigger(const QString& id);
    /// Clicks in the view where a point of the scene appears. `drag` takes points of the scene too.
    void click(const Vec3& point, Qt::KeyboardModifiers modifiers = {});
    void drag(const Polyline& path);
    void drag_pixels(const QList<QPoint>& path);
    QPoint place_of(const Vec3& point) const;

    void pick_in_outliner(const QString& name, Qt::KeyboardModifiers modifiers = {});
    /// Types into the field of that name, and ends with Tab.
    void enter(const QString& field, const QString& text);
    /// Types into the field of that name, and leaves the cursor there.
    void type_into(const QString& field, const QString& text);
    /// Chooses a path in the open file dialog.
    void choose_file(const std::filesystem::path& path);
    void choose(const QString& list, const QString& entry);
    /// Clicks the button with this text in the open dialog.
    void answer(const QString& button) const;
    /// Returns the text of the open message box.
    QString question();
    void drop_file(const std::filesystem::path& path);
    /// Opens a file as the list of recent files does.
    void open(const QString& path);
    /// Fills in the Export dialog and presses its button.
    void export_as(const QString& format, const QString& path);
    /// The topmost dialog that awaits an answer, or null.
    QDialog* dialog() const;

    /// Stops holding a queue back, and waits for its tasks.
    void release(Queue queue);
    /// Waits until the preview is done and every task has ended or is held back.
    void wait() const;

    /// The number of clicks, drags, shortcuts and typed values so far.
    int actions = 0;
    studio::MainWindow window;
    HeldTasks tasks{window.files.tasks};

private:
    template <class Widget>
    Widget* visible(const QString& name = {});
    void activate(QWidget* top);
};

/// Returns `scratch(name)` as a QString.
QString in_scratch(const std::string& name);

/// Runs the command line, and throws if it fails.
void run_soapwire(const QStringList& arguments);

}  // namespace soapwire::test
