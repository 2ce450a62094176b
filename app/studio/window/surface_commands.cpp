// The Surface menu: the switch between soap film and smooth patches, and the commands that shape smooth patches.
#include "app/studio/state/surface_preference.h"
#include "app/studio/window/commands.h"
#include "modeling/scene/edit/shaping.h"

namespace soapwire::studio {
namespace {

/// One use of Fuller or Flatter changes a patch's fullness by this much.
constexpr double fullness_step = 0.25;

/// The nodes that the switch acts on: the selected ones, or else the whole scene.
NodeIds switched_nodes(const Document& document) {
    return document.selection().nodes.empty() ? NodeIds{NodeId{}} : document.selection().nodes;
}

/// Whether the sketches that the switch acts on all have this kind of patch. With none, whether new ones would.
bool has_patch_kind(const Document& document, PatchKind kind) {
    std::set<PatchKind> kinds;
    for (const NodeId id : switched_nodes(document)) {
        if (const Node* const top = document.scene().find(id)) {
            for_each_node(*top, [&](const Node& node) {
                if (node.source && node.source->is_sketch()) {
                    kinds.insert(node.source->options.kind);
                }
            });
        }
    }
    return kinds.empty() ? preferred_patch_kind() == kind : kinds == std::set{kind};
}

void add_switch(Commands& commands, QMenu* menu, Document& document, PatchKind kind, Command command) {
    command.run = [&document, kind] {
        prefer_patch_kind(kind);
        if (!has_patch_kind(document, kind)) {
            document.edit(QObject::tr("Change Surface"), [&](Scene scene) {
                for (const NodeId id : switched_nodes(document)) {
                    set_patch_kind(*scene.find(id), kind);
                }
                return scene;
            });
        }
    };
    command.is_on = [&document, kind] { return has_patch_kind(document, kind); };
    commands.add(menu, command);
}

bool is_active_shape_smooth(const Document& document) {
    return document.active_shape() != nullptr && document.active_shape()->source->options.kind == PatchKind::smooth;
}

void add_mark(Commands& commands, QMenu* menu, Document& document, CurveMark mark, Command command) {
    command.run = [&document, mark, name = QString(command.text).remove('&')] {
        const Selection selection = document.selection();
        document.edit_shape(name, selection.active,
                            [&](const EditableSketch& sketch) { return toggle_mark(sketch, selection.curves, mark); });
    };
    command.is_possible = [&document] {
        return is_active_shape_smooth(document) && !document.selection().curves.empty();
    };
    commands.add(menu, command);
}

void add_fullness(Commands& commands, QMenu* menu, Document& document, double step, Command command) {
    command.run = [&document, step, name = QString(command.text).remove('&')] {
        const Selection selection = document.selection();
        document.edit_shape(name, selection.active, [&](const EditableSketch& sketch) {
            return set_fullness(sketch, *selection.loop, sketch.shaping.fullness_of(*selection.loop) + step);
        });
    };
    command.is_possible = [&document, step] {
        const std::optional<Loop>& loop = document.selection().loop;
        return is_active_shape_smooth(document) && loop &&
               std::copysign(1.0, step) * document.active_shape()->source->sketch().shaping.fullness_of(*loop) < 1;
    };
    commands.add(menu, command);
}

}  // namespace

void add_surface_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    Document& document = workspace.document;
    add_switch(commands, menu, document, PatchKind::minimal,
               {"soap_film",
                QObject::tr("Soap &Film"),
                "soap_film",
                "F9",
                QObject::tr("Span the selected shapes, or all, with soap films"),
                {},
                {},
                {}});
    add_switch(commands, menu, document, PatchKind::smooth,
               {"smooth_patches",
                QObject::tr("&Smooth Patches"),
                "smooth_patches",
                "F10",
                QObject::tr("Span the selected shapes, or all, with patches that are round across curves"),
                {},
                {},
                {}});
    const auto solidify = [&workspace, &document] {
        document.edit(QObject::tr("Solidify"),
                      [&](const Scene& scene) { return solidify_nodes(scene, switched_nodes(document)); });
        workspace.change_view([](ViewSettings& view) { view.shading = Shading::solid; });
    };
    commands.add(menu,
                 {"solidify",
                  QObject::tr("S&olidify"),
                  "solidify",
                  "F11",
                  QObject::tr("Give the selected shapes, or all, smooth patches, and a body for their thin parts"),
                  solidify,
                  [&document] { return !document.scene().root.children.empty(); },
                  {}});
    menu->addSeparator();
    add_mark(commands, menu, document, CurveMark::sharp,
             {"mark_sharp",
              QObject::tr("Mark S&harp"),
              {},
              "Shift+E",
              QObject::tr("Keep a crease along the selected curves, or take that mark off"),
              {},
              {},
              {}});
    add_mark(commands, menu, document, CurveMark::smooth,
             {"mark_smooth",
              QObject::tr("Mark S&mooth"),
              {},
              "Shift+R",
              QObject::tr("Round the surface across the selected curves, or take that mark off"),
              {},
              {},
              {}});
    menu->addSeparator();
    add_fullness(
        commands, menu, document, fullness_step,
        {"fuller", QObject::tr("F&uller"), {}, "]", QObject::tr("Make the selected patch bulge more"), {}, {}, {}});
    add_fullness(commands, menu, document, -fullness_step,
                 {"flatter",
                  QObject::tr("F&latter"),
                  {},
                  "[",
                  QObject::tr("Sink the selected patch towards its soap film"),
                  {},
                  {},
                  {}});
}

}  // namespace soapwire::studio
