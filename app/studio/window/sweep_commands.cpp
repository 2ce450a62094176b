// The commands that make more curves out of some: extrude, revolve, the arrays, and copy and paste.
#include "app/studio/state/surface_preference.h"
#include "app/studio/window/commands.h"
#include "app/studio/window/operation_dialog.h"
#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/sweeps.h"

namespace soapwire::studio {
namespace {

/// The curves that a command works on: the selected ones, or else all of the active shape.
struct ChosenCurves {
    explicit ChosenCurves(const Document& document)
        : shape(document.selection().active),
          ids(document.selection().curves),
          to_own(document.scene().transform(shape).inverse()) {
        const EditableSketch& sketch = document.active_shape()->source->sketch();
        for (std::size_t i = 0; document.selection().curves.empty() && i < sketch.network.curves.size(); ++i) {
            ids.insert(CurveId{i});
        }
        in_scene = copy_curves(sketch, ids).moved(to_own.inverse());
    }

    Axis own_axis(const Vec3& through, int axis) const {
        return {to_own * through, to_own.linear().col(axis).normalized()};
    }

    NodeId shape;
    std::set<CurveId> ids;
    Affine to_own;
    CurveSet in_scene;
};

/// A round number of about this size.
double about(double length) {
    const double step = std::pow(10, std::floor(std::log10(length)));
    return std::ceil(length / step - 1e-6) * step;
}

/// A step along x that clears some curves.
Vec3 step_beside(const CurveSet& curves) {
    return about(std::max(1.1 * curves.bounds().sizes().x(), 0.2 * curves.bounds().diagonal().norm())) * Vec3::UnitX();
}

Scene made_smooth(Scene scene, NodeId shape) {
    set_patch_kind(*scene.find(shape), PatchKind::smooth);
    return scene;
}

void ask_to_extrude(OperationDialog& dialog, const ChosenCurves& curves, int /*up_axis*/) {
    const NumberField* distance =
        dialog.add_length("distance", QObject::tr("Distance"), about(0.3 * curves.in_scene.bounds().diagonal().norm()));
    const QComboBox* axis =
        dialog.add_axis("direction", QObject::tr("Along"), 3, {QObject::tr("The normal of their plane")});
    dialog.start([=](const Scene& scene) {
        const Vec3 direction =
            axis->currentIndex() < 3 ? Vec3::Unit(axis->currentIndex()) : mean_normal(curves.in_scene);
        const Scene result = in_shape(curves.shape, [&](const EditableSketch& sketch) {
            return extrude(sketch, curves.ids, curves.to_own.linear() * (distance->value() * direction));
        })(scene);
        const bool is_round =
            std::ranges::any_of(curves.in_scene.strokes, [](const Polyline& stroke) { return stroke.size() > 8; });
        return is_round ? made_smooth(result, curves.shape) : result;
    });
}

void ask_to_revolve(OperationDialog& dialog, const ChosenCurves& curves, int up_axis) {
    const bool lies_flat =
        curves.in_scene.bounds().sizes()[up_axis] < 1e-6 * curves.in_scene.bounds().diagonal().norm();
    const QComboBox* axis = dialog.add_axis("axis", QObject::tr("Axis"), lies_flat ? 3 - up_axis : up_axis);
    const VectorField* through = dialog.add_vector("through", QObject::tr("Through"), Vec3::Zero());
    dialog.start([=](const Scene& scene) {
        return made_smooth(in_shape(curves.shape,
                                    [&](const EditableSketch& sketch) {
                                        return revolve(sketch, curves.ids,
                                                       curves.own_axis(through->value(), axis->currentIndex()));
                                    })(scene),
                           curves.shape);
    });
}

void ask_for_linear_array(OperationDialog& dialog, const ChosenCurves& curves, int /*up_axis*/) {
    const NumberField* count = dialog.add_count("count", QObject::tr("Count"), 3);
    const VectorField* step = dialog.add_vector("step", QObject::tr("Step"), step_beside(curves.in_scene));
    dialog.start(in_shape(curves.shape, [=](const EditableSketch& sketch) {
        return repeat_curves(sketch, curves.ids, static_cast<int>(count->value()),
                             Affine(Eigen::Translation3d(curves.to_own.linear() * step->value())));
    }));
}

void ask_for_radial_array(OperationDialog& dialog, const ChosenCurves& curves, int up_axis) {
    const NumberField* count = dialog.add_count("count", QObject::tr("Count"), 6);
    const QComboBox* axis = dialog.add_axis("axis", QObject::tr("Axis"), up_axis);
    const VectorField* through = dialog.add_vector("through", QObject::tr("Through"), Vec3::Zero());
    dialog.start(in_shape(curves.shape, [=](const EditableSketch& sketch) {
        const auto copies = static_cast<int>(count->value());
        return repeat_curves(sketch, curves.ids, copies,
                             turn_about(curves.own_axis(through->value(), axis->currentIndex()), copies));
    }));
}

/// What was last copied: curves in the scene's coordinates, or whole shapes.
struct Clipboard {
    CurveSet curves;
    std::vector<Node> nodes;
};

void copy_selection(const Document& document, Clipboard& clipboard) {
    clipboard = {document.selection().curves.empty() ? CurveSet() : ChosenCurves(document).in_scene, {}};
    for (const NodeId id : outermost(document.scene(), document.selection().nodes)) {
        clipboard.nodes.push_back(*document.scene().find(id));
        clipboard.nodes.back().placement = Placement::from(document.scene().transform(id));
    }
}

void ask_to_paste(Workspace& workspace, const Clipboard& clipboard, QWidget* window) {
    const Node* const active = workspace.document.active_shape();
    const bool is_new = active == nullptr || !active->source->is_sketch();
    const NodeId shape = is_new ? next_id(workspace.document.scene()) : active->id;
    auto* dialog = new OperationDialog(workspace, QObject::tr("Paste"), window);
    const bool stays = is_new || active->source->is_empty() || !clipboard.nodes.empty();
    const VectorField* step =
        dialog->add_vector("step", QObject::tr("Moved by"), stays ? Vec3::Zero() : step_beside(clipboard.curves));
    dialog->start([=](Scene scene) {
        const Affine move(Eigen::Translation3d(step->value()));
        for (Node node : clipboard.nodes) {
            node.placement.translate += step->value();
            scene = add_node(std::move(scene), std::move(node));
        }
        if (!clipboard.nodes.empty()) {
            return scene;
        }
        scene = is_new ? add_node(std::move(scene), new_preferred_shape()) : std::move(scene);
        return with_sketch(scene, shape,
                           add_curves(scene.find(shape)->source->sketch(),
                                      clipboard.curves.moved(scene.transform(shape).inverse() * move)));
    });
}

}  // namespace

void add_sweep_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    const auto add = [&](const QString& id, const QString& text, const QString& keys, const QString& tip,
                         void (*ask)(OperationDialog&, const ChosenCurves&, int)) {
        const auto run = [&workspace, ask, title = QString(text).remove('&'), window = commands.window()] {
            const ChosenCurves curves(workspace.document);
            ask(*new OperationDialog(workspace, title, window), curves, workspace.document.scene().up_axis);
        };
        const auto has_curves = [&document = workspace.document] {
            return document.active_shape() != nullptr &&
                   !document.active_shape()->source->sketch().network.curves.empty();
        };
        commands.add(menu, {id, text + "…", id, keys, tip, run, has_curves, {}});
    };
    add("extrude", QObject::tr("&Extrude"), "E",
        QObject::tr("Pull the selected curves, or all of the shape's, into a prism"), ask_to_extrude);
    add("revolve", QObject::tr("&Revolve"), "Shift+V",
        QObject::tr("Turn the selected curves, or all of the shape's, about an axis"), ask_to_revolve);
    add("linear_array", QObject::tr("&Linear Array"), {}, QObject::tr("Repeat the selected curves in a row"),
        ask_for_linear_array);
    add("radial_array", QObject::tr("Radial &Array"), {}, QObject::tr("Repeat the selected curves around an axis"),
        ask_for_radial_array);
}

void add_clipboard_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    Document& document = workspace.document;
    const auto clipboard = std::make_shared<Clipboard>();
    const auto can_copy = [&document] {
        return !document.selection().curves.empty() || !outermost(document.scene(), document.selection().nodes).empty();
    };
    const auto cut = [&document, clipboard] {
        copy_selection(document, *clipboard);
        const Selection selection = document.selection();
        document.edit(QObject::tr("Cut"), [&](const Scene& scene) {
            return selection.curves.empty()
                       ? remove_nodes(scene, selection.nodes)
                       : with_sketch(scene, selection.active,
                                     delete_curves(scene.find(selection.active)->source->sketch(), selection.curves));
        });
    };
    commands.add(menu, {"cut", QObject::tr("Cu&t"), {}, "Ctrl+X", {}, cut, can_copy, {}});
    commands.add(menu, {"copy",
                        QObject::tr("&Copy"),
                        {},
                        "Ctrl+C",
                        {},
                        [&document, clipboard] { copy_selection(document, *clipboard); },
                        can_copy,
                        {}});
    commands.add(menu,
                 {"paste",
                  QObject::tr("&Paste…"),
                  {},
                  "Ctrl+V",
                  QObject::tr("Add the copied curves to the active shape, or the copied shapes to the scene"),
                  [&workspace, clipboard, window = commands.window()] { ask_to_paste(workspace, *clipboard, window); },
                  [clipboard] { return !clipboard->curves.strokes.empty() || !clipboard->nodes.empty(); },
                  {}});
}

}  // namespace soapwire::studio
