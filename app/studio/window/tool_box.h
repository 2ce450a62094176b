#pragma once

#include <QToolBar>

#include "app/studio/tools/tool.h"
#include "app/studio/window/commands.h"

namespace soapwire::studio {

/// Owns the tools, and offers them in a menu and a bar.
class ToolBox {
public:
    /// `chosen` is called with each tool that becomes current, and with the id of its command.
    ToolBox(Workspace& workspace, std::function<void(Tool&, const QString&)> chosen);

    void add_commands(Commands& commands, QMenu* menu, QToolBar* bar);
    void choose(const QString& id);

private:
    struct Entry {
        Command command;
        std::unique_ptr<Tool> tool;
        bool starts_group = false;
    };

    std::vector<Entry> entries_;
    std::function<void(Tool&, const QString&)> chosen_;
    QString current_;
};

}  // namespace soapwire::studio
