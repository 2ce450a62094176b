// The menus of MainWindow.
#include <QMenuBar>
#include <QShortcut>

#include "app/studio/files/paths.h"
#include "app/studio/panels/outliner.h"
#include "app/studio/panels/welcome.h"
#include "app/studio/view/viewport.h"
#include "app/studio/window/help.h"
#include "app/studio/window/main_window.h"

namespace soapwire::studio {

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

}  // namespace soapwire::studio
