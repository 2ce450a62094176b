#pragma once

#include <QMainWindow>
#include <QStackedWidget>

#include "app/studio/files/file_commands.h"
#include "app/studio/window/tool_box.h"

namespace soapwire::studio {

class Outliner;
class StatusLine;
class Viewport;
class Welcome;

/// Lays out the view, the panels, the menus and the bars around one workspace.
class MainWindow : public QMainWindow {
public:
    /// With `is_attended` false, the window shows no dialog for a failure, keeps to the standard layout and adds no
    /// recent files.
    explicit MainWindow(bool is_attended = true);
    ~MainWindow() override;

    /// Whether nothing is being read, written or computed.
    bool is_idle() const { return !files.tasks.is_busy() && workspace.engine.is_idle(); }

    Workspace workspace;
    FileCommands files;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Adds a submenu of files, which are added to the scene or else opened.
    void add_file_list(QMenu* menu, const QString& title, QStringList (*list)(), bool adds);
    void add_file_menu();
    void add_add_menu();
    void add_menus();
    void add_bars();
    void add_panels();
    QDockWidget* add_panel(const QString& id, const QString& title, QWidget* panel);
    void use_tool(Tool& tool, const QString& id);
    void show_view();

    Commands commands_;
    ToolBox tools_;
    QStackedWidget* pages_ = new QStackedWidget;
    Welcome* welcome_;
    Viewport* viewport_;
    Outliner* outliner_;
    StatusLine* status_;
    QToolBar* tool_bar_ = new QToolBar(tr("Tools"));
    QMenu* panels_menu_ = new QMenu(tr("Pa&nels"), this);
    QAction* plane_options_ = nullptr;
    QByteArray standard_layout_;
    bool may_close_ = false;
};

}  // namespace soapwire::studio
