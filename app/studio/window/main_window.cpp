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

void MainWindow::add_file_list(QMenu* menu, const QString& title, QStringList (*list)(), bool adds) {
    QMenu* submenu = menu->addMenu(title);
    connect(menu, &QMenu::aboutToShow, submenu, [this, submenu, list, adds] {
        submenu->clear();
        for (const QString& path : list()) {
            submenu->addAction(
                (list == example_files ? QFileInfo(path).completeBaseName() : QString(path)).replace("&", "&&"), this,
                [this, path, adds] { adds ? files.add({path}) : files.open({path}); });
        }
        submenu->setEnabled(!submenu->isEmpty());
    });
}

void MainWindow::add_add_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Add"));
    menu->setObjectName("add_menu");
    add_primitive_commands(commands_, menu, workspace);
    add_file_list(menu, tr("&Example"), example_files, true);
    menu->addSeparator();
    add_image_commands(commands_, menu, workspace);
    connect(new QShortcut(QKeySequence("Shift+A"), this), &QShortcut::activated, menu,
            [menu] { menu->popup(QCursor::pos()); });
}

void MainWindow::add_file_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    const auto has_curves = [this] {
        return std::ranges::any_of(workspace.document.scene().visible_shapes(),
                                   [](const Node* shape) { return !shape->source->is_empty(); });
    };
    commands_.add(
        menu, {"new", tr("&New"), "new", "Ctrl+N", tr("Start an empty scene"), [this] { files.start_new(); }, {}, {}});
    commands_.add(menu, {"open",
                         tr("&Open…"),
                         "open",
                         "Ctrl+O",
                         tr("Open a sketch or a project"),
                         [this] { files.browse(false); },
                         {},
                         {}});
    add_file_list(menu, tr("Open &Recent"), recent_files, false);
    add_file_list(menu, tr("Open Examp&le"), example_files, false);
    commands_.add(menu, {"add",
                         tr("Add to S&cene…"),
                         "add",
                         "Ctrl+I",
                         tr("Add a sketch or a project to this scene"),
                         [this] { files.browse(true); },
                         {},
                         {}});
    menu->addSeparator();
    commands_.add(
        menu,
        {"save", tr("&Save"), "save", "Ctrl+S", tr("Save the scene as a project"), [this] { files.save(); }, {}, {}});
    commands_.add(menu, {"save_as", tr("Save &As…"), {}, "Ctrl+Shift+S", {}, [this] { files.save_as(); }, {}, {}});
    commands_.add(menu, {"export",
                         tr("&Export…"),
                         "export",
                         "Ctrl+E",
                         tr("Write a volume, a slice, the patches or the curves"),
                         [this] { files.show_export(); },
                         has_curves,
                         {}});
    menu->addSeparator();
    commands_.add(menu, {"quit", tr("&Quit"), {}, "Ctrl+Q", {}, [this] { close(); }, {}, {}});
}

void MainWindow::add_menus() {
    add_file_menu();
    QUndoStack& history = workspace.document.history();
    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = commands_.add(edit, {"undo",
                                         tr("&Undo"),
                                         "undo",
                                         "Ctrl+Z",
                                         {},
                                         [&history] { history.undo(); },
                                         [&history] { return history.canUndo(); },
                                         {}});
    QAction* redo = commands_.add(edit, {"redo",
                                         tr("&Redo"),
                                         "redo",
                                         "Ctrl+Shift+Z; Ctrl+Y",
                                         {},
                                         [&history] { history.redo(); },
                                         [&history] { return history.canRedo(); },
                                         {}});
    connect(&history, &QUndoStack::indexChanged, &commands_, [this, &history, undo, redo] {
        undo->setText(tr("&Undo %1").arg(history.undoText()));
        redo->setText(tr("&Redo %1").arg(history.redoText()));
        commands_.refresh();
    });
    edit->addSeparator();
    add_clipboard_commands(commands_, edit, workspace);
    QMenu* view = menuBar()->addMenu(tr("&View"));
    add_view_commands(commands_, view, workspace);
    view->addSeparator();
    view->addMenu(panels_menu_);
    add_add_menu();
    tools_.add_commands(commands_, menuBar()->addMenu(tr("&Tools")), tool_bar_);
    QMenu* curves = menuBar()->addMenu(tr("&Curves"));
    add_sweep_commands(commands_, curves, workspace);
    curves->addSeparator();
    add_curve_commands(commands_, curves, workspace);
    add_loop_commands(commands_, menuBar()->addMenu(tr("&Loops")), workspace);
    add_surface_commands(commands_, menuBar()->addMenu(tr("S&urface")), workspace);
    add_shape_commands(commands_, edit, menuBar()->addMenu(tr("&Shapes")), workspace);
    const auto rename = [this] {
        workspace.document.select_nodes(workspace.document.selection().nodes.empty()
                                            ? NodeIds{workspace.document.selection().active}
                                            : workspace.document.selection().nodes);
        outliner_->rename_selected();
    };
    commands_.add(edit, {"rename", tr("Rena&me"), {}, "F2", {}, rename, {}, {}});
    QMenu* help = menuBar()->addMenu(tr("Hel&p"));
    commands_.add(help, {"controls", tr("&Mouse and Keys"), {}, "F1", {}, [this] { show_controls(this); }, {}, {}});
    commands_.add(help, {"about", tr("&About Soapwire"), {}, {}, {}, [this] { show_about(this); }, {}, {}});

    auto* context = new QMenu(this);
    commands_.fill(
        context, {"extrude",    "revolve",     "join",       "smooth",  "delete", "",          "force_loop", "boundary",
                  "open_patch", "forbid_loop", "flip_piece", "",        "loft",   "make_hole", "separate",   "",
                  "mark_sharp", "mark_smooth", "fuller",     "flatter", "",       "frame"});
    connect(viewport_, &Viewport::menu_wanted, context, [context](const QPoint& place) { context->popup(place); });
    commands_.fill(outliner_, {"rename", "duplicate", "hide", "delete", "", "union", "intersection", "subtraction",
                               "ungroup", "", "new_shape"});
    outliner_->setContextMenuPolicy(Qt::ActionsContextMenu);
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
