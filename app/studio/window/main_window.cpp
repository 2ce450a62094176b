#include "app/studio/window/main_window.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScopedValueRollback>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QShortcut>
#include <QToolButton>

#include "app/studio/files/paths.h"
#include "app/studio/files/questions.h"
#include "app/studio/panels/fields.h"
#include "app/studio/panels/inspector.h"
#include "app/studio/panels/outliner.h"
#include "app/studio/panels/plane_options.h"
#include "app/studio/panels/problems.h"
#include "app/studio/panels/properties.h"
#include "app/studio/panels/welcome.h"
#include "app/studio/view/viewport.h"
#include "app/studio/window/help.h"
#include "app/studio/window/status_line.h"

namespace soapwire::studio {
namespace {

constexpr QSize standard_size(1360, 860);
constexpr int panel_width = 330;

QStringList dropped_files(const QMimeData& data) {
    QStringList files;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            files << url.toLocalFile();
        }
    }
    return files;
}

QWidget* scrolling(QWidget* panel) {
    auto* area = new QScrollArea;
    area->setWidget(panel);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    return area;
}

}  // namespace

MainWindow::MainWindow(bool is_attended)
    : files(workspace, this),
      commands_(workspace, this),
      tools_(workspace, [this](Tool& tool, const QString& id) { use_tool(tool, id); }),
      welcome_(new Welcome(example_files())),
      viewport_(new Viewport(workspace)),
      outliner_(new Outliner(workspace.document)),
      status_(new StatusLine(workspace)) {
    pages_->addWidget(scrolling(welcome_));
    pages_->addWidget(viewport_);
    setCentralWidget(pages_);
    setStatusBar(status_);
    setAcceptDrops(true);
    add_menus();
    add_bars();
    add_panels();
    tools_.choose("select_tool");
    status_->set_hint({});
    commands_.refresh();

    welcome_->show_recent(recent_files());
    connect(welcome_, &Welcome::new_wanted, this, [this] {
        files.start_new();
        findChild<QAction*>("lines_tool")->trigger();
    });
    connect(welcome_, &Welcome::browse_wanted, this, [this] { files.browse(false); });
    connect(welcome_, &Welcome::file_wanted, this, [this](const QString& path) { files.open({path}); });
    connect(&files, &FileCommands::started, this, [this] { findChild<QAction*>("select_tool")->trigger(); });
    connect(&files, &FileCommands::reported, this, [this](const QString& news) { status_->report(news); });
    connect(&workspace.document, &Document::changed, this, [this] {
        show_view();
        show_unit(this, workspace.document.scene().unit);
    });
    show_unit(this, workspace.document.scene().unit);
    connect(&workspace.document, &Document::typing_must_finish, this, [this] { finish_typing_numbers(this); });
    files.keeps_recent_files = is_attended;
    const auto show_title = [this] {
        setWindowTitle(QString(workspace.document.title()).replace("[*]", "[*][*]") + "[*] - Soapwire");
        setWindowModified(workspace.document.is_modified());
    };
    connect(&workspace.document, &Document::file_changed, this, show_title);
    show_title();

    resize(is_attended ? standard_size.boundedTo(screen()->availableSize()) : standard_size);
    standard_layout_ = saveState();
    if (is_attended) {
        restoreGeometry(QSettings().value("geometry").toByteArray());
        restoreState(QSettings().value("layout").toByteArray());
        connect(&files.tasks, &Tasks::failed, this, [this](const QString& title, const QString& cause) {
            ask(this, tr("%1 failed.").arg(title), cause, {{tr("OK"), QMessageBox::AcceptRole, [] {}}});
        });
    }
}

// The widgets refer to the workspace and the tools, so they must go first.
MainWindow::~MainWindow() {
    workspace.document.blockSignals(true);
    qDeleteAll(findChildren<QDockWidget*>());
    delete pages_;
}

void MainWindow::add_bars() {
    QToolBar* main = addToolBar(tr("Main"));
    main->setObjectName("main_bar");
    main->setIconSize({20, 20});
    commands_.fill(
        main, {"new",         "open",     "save",         "export",         "",         "undo", "redo",  "",
               "add_box",     "add_ball", "add_cylinder", "extrude",        "revolve",  "",     "union", "intersection",
               "subtraction", "",         "soap_film",    "smooth_patches", "solidify", "",     "wires", "patches",
               "solid",       "voxels",   "x_ray",        "frame"});
    for (const char* id : {"soap_film", "smooth_patches", "solidify"}) {
        qobject_cast<QToolButton*>(main->widgetForAction(findChild<QAction*>(id)))
            ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
    findChild<QAction*>("soap_film")->setIconText(tr("Film"));
    findChild<QAction*>("smooth_patches")->setIconText(tr("Smooth"));
    plane_options_ = main->addWidget(make_plane_options(workspace));
    tool_bar_->setObjectName("tool_bar");
    tool_bar_->setIconSize({26, 26});
    addToolBar(Qt::LeftToolBarArea, tool_bar_);
    for (QToolBar* bar : {main, tool_bar_}) {
        bar->setMovable(false);
    }
}

QDockWidget* MainWindow::add_panel(const QString& id, const QString& title, QWidget* panel) {
    auto* dock = new QDockWidget(title);
    dock->setObjectName(id);
    dock->setWidget(panel);
    dock->setFeatures(QDockWidget::DockWidgetMovable | QDockWidget::DockWidgetClosable);
    addDockWidget(Qt::RightDockWidgetArea, dock);
    panels_menu_->addAction(dock->toggleViewAction());
    return dock;
}

void MainWindow::add_panels() {
    QDockWidget* outliner = add_panel("outliner_panel", tr("Outliner"), outliner_);
    QDockWidget* properties = add_panel("properties_panel", tr("Properties"), scrolling(new Properties(workspace)));
    tabifyDockWidget(properties, add_panel("inspect_panel", tr("Inspect"), scrolling(new Inspector(workspace))));
    auto* problems = new Problems(workspace);
    QDockWidget* problems_panel = add_panel("problems_panel", tr("Problems"), problems);
    connect(problems, &Problems::counted_losses, problems_panel, [problems_panel](int count) {
        problems_panel->setWindowTitle(count > 0 ? tr("Problems (%1)").arg(count) : tr("Problems"));
    });
    tabifyDockWidget(findChild<QDockWidget*>("inspect_panel"), problems_panel);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::South);
    properties->raise();
    resizeDocks({outliner}, {panel_width}, Qt::Horizontal);
    resizeDocks({outliner, properties}, {170, 590}, Qt::Vertical);
    panels_menu_->addSeparator();
    panels_menu_->addAction(tr("&Reset Layout"), this, [this] { restoreState(standard_layout_); });
}

void MainWindow::use_tool(Tool& tool, const QString& id) {
    if (isVisible()) {
        show_view();
        viewport_->setFocus();
    }
    viewport_->set_tool(tool);
    status_->set_hint(tool.hint());
    plane_options_->setVisible(tool.draws_on_plane());
    status_->show_snaps(tool.draws_on_plane());
    if (id == "slice_tool" || id == "probe_tool") {
        findChild<QDockWidget*>("inspect_panel")->raise();
    }
}

void MainWindow::show_view() {
    pages_->setCurrentWidget(viewport_);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    workspace.document.finish_typing();
    if (!may_close_ && !files.can_close_now()) {
        event->ignore();
        files.when_safe_to_close([this] {
            const QScopedValueRollback<bool> permission(may_close_, true);
            close();
        });
        return;
    }
    files.close();
    QSettings().setValue("geometry", saveGeometry());
    QSettings().setValue("layout", saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!dropped_files(*event->mimeData()).empty()) {
        event->acceptProposedAction();
    }
}

// A project is opened, and anything else joins the scene.
void MainWindow::dropEvent(QDropEvent* event) {
    if (const QStringList dropped = dropped_files(*event->mimeData()); !dropped.empty()) {
        dropped.front().endsWith(".soapwire", Qt::CaseInsensitive) ? files.open(dropped) : files.add(dropped);
    }
}

}  // namespace soapwire::studio
