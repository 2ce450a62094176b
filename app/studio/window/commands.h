#pragma once

#include <QMenu>

#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// A menu entry. The id becomes the action's object name, by which tool bars and context menus find the action.
struct Command {
    QString id;
    QString text;
    QString icon;
    QString keys;
    QString tip;
    std::function<void()> run;
    /// Tells whether the command is enabled. An empty function means always.
    std::function<bool()> is_possible;
    /// Tells whether the command is checked. An empty function means that the command is not checkable.
    std::function<bool()> is_on;
};

/// Makes a QAction for each command, and updates the enabled and checked states as the workspace changes.
class Commands : public QObject {
public:
    Commands(Workspace& workspace, QWidget* window);

    QAction* add(QMenu* menu, const Command& command);
    /// Adds the actions with these ids to a tool bar or a menu. An empty id adds a separator.
    void fill(QWidget* bar_or_menu, const QStringList& ids) const;
    void refresh();
    QWidget* window() const { return window_; }

private:
    QWidget* window_;
    std::vector<std::pair<QAction*, Command>> all_;
};

/// These functions fill the menus.
void add_primitive_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_image_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_sweep_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_clipboard_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_shape_commands(Commands& commands, QMenu* edit, QMenu* shapes, Workspace& workspace);
void add_curve_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_loop_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_surface_commands(Commands& commands, QMenu* menu, Workspace& workspace);
void add_view_commands(Commands& commands, QMenu* menu, Workspace& workspace);

}  // namespace soapwire::studio
