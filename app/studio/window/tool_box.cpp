#include "app/studio/window/tool_box.h"

#include "app/studio/tools/freehand_tool.h"
#include "app/studio/tools/patch_tool.h"
#include "app/studio/tools/point_tool.h"
#include "app/studio/tools/probe_tool.h"
#include "app/studio/tools/select_tool.h"
#include "app/studio/tools/slice_tool.h"
#include "app/studio/tools/split_tool.h"
#include "app/studio/tools/transform_tools.h"

namespace soapwire::studio {

ToolBox::ToolBox(Workspace& workspace, std::function<void(Tool&, const QString&)> chosen) : chosen_(std::move(chosen)) {
    const auto add = [this](const QString& icon, const QString& name, const QString& key, std::unique_ptr<Tool> tool,
                            bool starts_group = false) {
        const QString id = icon + "_tool";
        entries_.push_back(
            {{id, name, icon, key, tool->hint(), [this, id] { choose(id); }, {}, [this, id] { return current_ == id; }},
             std::move(tool),
             starts_group});
    };
    add("select", QObject::tr("Select"), "V", std::make_unique<SelectTool>(workspace));
    add("freehand", QObject::tr("Freehand"), "D", std::make_unique<FreehandTool>(workspace), true);
    add("lines", QObject::tr("Lines"), "L", std::make_unique<PointTool>(workspace, PointTool::Figure::lines));
    add("curve", QObject::tr("Curve"), "C", std::make_unique<PointTool>(workspace, PointTool::Figure::spline));
    add("rectangle", QObject::tr("Rectangle"), "Q",
        std::make_unique<PointTool>(workspace, PointTool::Figure::rectangle));
    add("circle", QObject::tr("Circle"), "Shift+C", std::make_unique<PointTool>(workspace, PointTool::Figure::circle));
    add("arc", QObject::tr("Arc"), "A", std::make_unique<PointTool>(workspace, PointTool::Figure::arc));
    add("split", QObject::tr("Split"), "K", std::make_unique<SplitTool>(workspace), true);
    add("loops", QObject::tr("Open or Fill"), "P", std::make_unique<PatchTool>(workspace));
    add("move", QObject::tr("Move"), "G", std::make_unique<MoveTool>(workspace), true);
    add("rotate", QObject::tr("Rotate"), "R", std::make_unique<RotateTool>(workspace));
    add("scale", QObject::tr("Scale"), "S", std::make_unique<ScaleTool>(workspace));
    add("slice", QObject::tr("Slice"), "T", std::make_unique<SliceTool>(workspace), true);
    add("probe", QObject::tr("Probe"), "W", std::make_unique<ProbeTool>(workspace));
}

void ToolBox::add_commands(Commands& commands, QMenu* menu, QToolBar* bar) {
    for (const Entry& entry : entries_) {
        if (entry.starts_group) {
            menu->addSeparator();
            bar->addSeparator();
        }
        bar->addAction(commands.add(menu, entry.command));
    }
}

void ToolBox::choose(const QString& id) {
    current_ = id;
    chosen_(*std::ranges::find(entries_, id, [](const Entry& entry) { return entry.command.id; })->tool, id);
}

}  // namespace soapwire::studio
