// The Edit menu's commands for deleting and selecting, and the Shapes menu.
#include "app/studio/state/surface_preference.h"
#include "app/studio/window/commands.h"
#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/loop_choices.h"

namespace soapwire::studio {
namespace {

/// The selected nodes, or else the active shape.
NodeIds chosen_nodes(const Document& document) {
    const Selection& selection = document.selection();
    return selection.nodes.empty() && selection.active != NodeId{} ? NodeIds{selection.active} : selection.nodes;
}

void delete_selection(Document& document) {
    const Selection selection = document.selection();
    if (selection.loop) {
        document.edit_shape(QObject::tr("Open Patch"), selection.active,
                            [&](const EditableSketch& sketch) { return toggle_loop(sketch, *selection.loop); });
        document.select_nodes({});
    } else if (selection.has_parts()) {
        // A box selection includes the curves' junctions, and deleting those would also delete unselected curves.
        const std::set<JunctionId> junctions = selection.curves.empty() ? selection.junctions : std::set<JunctionId>();
        document.edit_shape(QObject::tr("Delete Curves"), selection.active, [&](const EditableSketch& sketch) {
            return delete_curves(sketch, selection.curves, junctions);
        });
    } else {
        document.edit(QObject::tr("Delete"), [&](const Scene& scene) { return remove_nodes(scene, selection.nodes); });
    }
}

void select_all(Document& document) {
    if (!document.selection().nodes.empty() || document.active_shape() == nullptr) {
        NodeIds all;
        std::ranges::transform(document.scene().root.children, std::back_inserter(all), &Node::id);
        document.select_nodes(all);
        return;
    }
    Selection selection = Selection::within(document.selection().active);
    const std::vector<Curve>& curves = document.active_shape()->source->sketch().network.curves;
    for (std::size_t i = 0; i < curves.size(); ++i) {
        selection.curves.insert(CurveId{i});
        selection.junctions.insert({curves[i].from, curves[i].to});
    }
    document.select(std::move(selection));
}

/// Selects the nodes that the edit makes.
void add_and_select(Document& document, const QString& name, const Document::Edit& change) {
    const NodeId first = next_id(document.scene());
    if (document.edit(name, change)) {
        NodeIds added;
        for_each_node(document.scene().root, [&](const Node& node) {
            if (node.id >= first) {
                added.push_back(node.id);
            }
        });
        document.select_nodes(outermost(document.scene(), added));
    }
}

void set_hidden(Document& document, const QString& name, const std::function<bool(const Node&)>& is_hidden) {
    document.edit(name, [&](Scene scene) {
        for_each_node(scene.root, [&](Node& node) { node.hidden = is_hidden(node); });
        return scene;
    });
}

void add_group_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    Document& document = workspace.document;
    const std::array names{QObject::tr("Unite"), QObject::tr("Intersect"), QObject::tr("Subtract")};
    const std::array tips{QObject::tr("Group the selected shapes into all that is inside any"),
                          QObject::tr("Group the selected shapes into what is inside all"),
                          QObject::tr("Group the selected shapes into the first without the others")};
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto group = [&workspace, &document, i, name = names[i]] {
            add_and_select(document, name, [&](const Scene& scene) {
                return group_nodes(scene, document.selection().nodes, static_cast<Operation>(i));
            });
            workspace.change_view([&](ViewSettings& view) { view.shading = i > 0 ? Shading::solid : view.shading; });
        };
        const QString id(operation_names[i].data());
        commands.add(menu, {id,
                            names[i],
                            id,
                            std::array{"Ctrl+G", "Ctrl+Shift+I", "Ctrl+Shift+M"}[i],
                            tips[i],
                            group,
                            [&document] { return !outermost(document.scene(), document.selection().nodes).empty(); },
                            {}});
    }
    const auto has_group = [&document] {
        const NodeIds& nodes = document.selection().nodes;
        return nodes.size() == 1 && nodes.front() != NodeId{} && document.scene().find(nodes.front())->is_group();
    };
    commands.add(menu, {"ungroup",
                        QObject::tr("Ungroup"),
                        {},
                        "Ctrl+Shift+G",
                        QObject::tr("Put the group's shapes in its place"),
                        [&document] {
                            document.edit(QObject::tr("Ungroup"), [&](const Scene& scene) {
                                return ungroup(scene, document.selection().nodes.front());
                            });
                        },
                        has_group,
                        {}});
}

}  // namespace

void add_shape_commands(Commands& commands, QMenu* edit, QMenu* shapes, Workspace& workspace) {
    Document& document = workspace.document;
    const auto has_selection = [&document] {
        return document.selection().has_parts() || !outermost(document.scene(), document.selection().nodes).empty();
    };
    const auto has_nodes = [&document] { return !outermost(document.scene(), chosen_nodes(document)).empty(); };
    commands.add(edit, {"delete",
                        QObject::tr("&Delete"),
                        "delete",
                        "Del",
                        QObject::tr("Delete the selected curves or shapes, or open the selected patch"),
                        [&document] { delete_selection(document); },
                        has_selection,
                        {}});
    commands.add(edit, {"select_all",
                        QObject::tr("Select &All"),
                        {},
                        "Ctrl+A",
                        QObject::tr("All curves of the active shape, or all shapes if one is selected"),
                        [&document] { select_all(document); },
                        {},
                        {}});
    commands.add(edit, {"select_none",
                        QObject::tr("Select &None"),
                        {},
                        "Ctrl+Shift+A",
                        {},
                        [&document] { document.select_nodes({}); },
                        has_selection,
                        {}});

    const auto add_shape = [&document] {
        add_and_select(document, QObject::tr("New Shape"),
                       [](const Scene& scene) { return add_node(scene, new_preferred_shape()); });
    };
    const auto duplicate = [&document] {
        add_and_select(document, QObject::tr("Duplicate"),
                       [&](const Scene& scene) { return duplicate_nodes(scene, chosen_nodes(document)); });
    };
    const auto hide = [&document] {
        set_hidden(document, QObject::tr("Hide"), [chosen = chosen_nodes(document)](const Node& node) {
            return node.hidden || std::ranges::count(chosen, node.id) > 0;
        });
    };
    commands.add(shapes, {"new_shape",
                          QObject::tr("&New Shape"),
                          "shape",
                          "Ctrl+Shift+N",
                          QObject::tr("Start an empty shape to draw into"),
                          add_shape,
                          {},
                          {}});
    commands.add(shapes, {"duplicate",
                          QObject::tr("&Duplicate"),
                          "duplicate",
                          "Ctrl+D; Shift+D",
                          QObject::tr("Copy the selected shapes, in place"),
                          duplicate,
                          has_nodes,
                          {}});
    commands.add(shapes, {"hide",
                          QObject::tr("&Hide"),
                          "hidden",
                          "H",
                          QObject::tr("Leave the selected shapes out of the view and the result"),
                          hide,
                          has_nodes,
                          {}});
    commands.add(shapes, {"show_all",
                          QObject::tr("Show &All"),
                          "shown",
                          "Alt+H",
                          {},
                          [&document] {
                              set_hidden(document, QObject::tr("Show All"), [](const Node& /*node*/) { return false; });
                          },
                          {},
                          {}});
    shapes->addSeparator();
    add_group_commands(commands, shapes, workspace);
}

}  // namespace soapwire::studio
