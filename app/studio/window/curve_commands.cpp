// The Curves and Loops menus.
#include "app/studio/window/commands.h"
#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/face_choices.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/mirror_map.h"
#include "modeling/scene/edit/moves.h"

namespace soapwire::studio {
namespace {

using SelectionEdit = std::function<EditableSketch(const EditableSketch&, const Selection&)>;

EditableSketch join_selection(const EditableSketch& sketch, const Selection& selection) {
    if (!selection.curves.empty()) {
        return join_curves(sketch, selection.curves);
    }
    // Free ends come to the junction that has the most curves.
    const std::vector<int> degrees = sketch.network.degrees();
    const int most =
        degrees[index(std::ranges::max(selection.junctions, {}, [&](JunctionId id) { return degrees[index(id)]; }))];
    Box3 places;
    for (const JunctionId junction : selection.junctions) {
        if (degrees[index(junction)] == most) {
            places.extend(sketch.network.junctions[index(junction)]);
        }
    }
    return weld_junctions(sketch, selection.junctions, places.center());
}

/// Adds a command that edits the active shape.
void add_edit(Commands& commands, QMenu* menu, Document& document, Command command, const SelectionEdit& change) {
    command.run = [&document, change, name = QString(command.text).remove('&')] {
        const Selection selection = document.selection();
        if (document.edit_shape(name, selection.active,
                                [&](const EditableSketch& sketch) { return change(sketch, selection); }) &&
            selection.loop) {
            document.select_nodes({});
        }
    };
    commands.add(menu, command);
}

void add_face_commands(Commands& commands, QMenu* menu, Document& document) {
    const auto has_curves = [&document] { return !document.selection().curves.empty(); };
    const auto can_separate = [&document] {
        return !document.selection().curves.empty() ||
               (document.selection().loop && document.selection().loop->face > 0);
    };
    add_edit(
        commands, menu, document,
        {"loft",
         QObject::tr("Lof&t Rings"),
         "loft",
         "Shift+L",
         QObject::tr("Join the selected rings by a tube"),
         {},
         has_curves,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) { return loft_rings(sketch, selection.curves); });
    add_edit(
        commands, menu, document,
        {"make_hole",
         QObject::tr("Make &Hole"),
         "make_hole",
         "Shift+H",
         QObject::tr("Cut the selected ring out of the patch that it lies in"),
         {},
         has_curves,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) { return make_holes(sketch, selection.curves); });
    add_edit(commands, menu, document,
             {"separate",
              QObject::tr("&Separate Rims"),
              {},
              "Shift+P",
              QObject::tr("Undo the tube or the holes of the selected patch or rings"),
              {},
              can_separate,
              {}},
             [](const EditableSketch& sketch, const Selection& selection) {
                 return selection.loop ? separate_face(sketch, *selection.loop)
                                       : separate_rings(sketch, selection.curves);
             });
}

}  // namespace

void add_curve_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    Document& document = workspace.document;
    const auto add = [&](const Command& command, const SelectionEdit& change) {
        add_edit(commands, menu, document, command, change);
    };
    const auto has_shape = [&document] {
        return document.active_shape() != nullptr && document.active_shape()->source->is_sketch();
    };
    const auto has_curves = [&document] { return !document.selection().curves.empty(); };
    const auto can_join = [&document] {
        return document.selection().curves.size() > 1 ||
               (document.selection().curves.empty() && document.selection().junctions.size() > 1);
    };

    add({"join",
         QObject::tr("&Join"),
         "join",
         "J; Ctrl+J",
         QObject::tr("Make one of the selected curves, or of the selected junctions"),
         {},
         can_join,
         {}},
        join_selection);
    add({"smooth",
         QObject::tr("&Smooth"),
         "smooth",
         "Shift+S",
         QObject::tr("Take the wiggles out of the selected curves"),
         {},
         has_curves,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) {
            return smooth_curves(sketch, selection.curves);
        });
    menu->addSeparator();
    for (int axis = 0; axis < 3; ++axis) {
        add({QString("mirror_") + "xyz"[axis],
             QObject::tr("Mirror Across &%1").arg("XYZ"[axis]),
             "mirror",
             {},
             QObject::tr("Add the active shape's missing mirror half, and keep later edits symmetric"),
             {},
             has_shape,
             {}},
            [axis](const EditableSketch& sketch, const Selection& /*selection*/) {
                return mirror_curves(sketch, sketch.symmetry && sketch.symmetry->axis == axis
                                                 ? *sketch.symmetry
                                                 : likely_mirror(sketch.network, axis));
            });
    }
}

void add_loop_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    Document& document = workspace.document;
    const auto add = [&](const Command& command, const SelectionEdit& change) {
        add_edit(commands, menu, document, command, change);
    };
    const auto has_shape = [&document] {
        return document.active_shape() != nullptr && document.active_shape()->source->is_sketch();
    };
    const auto has_curves = [&document] { return !document.selection().curves.empty(); };
    const auto has_loop = [&document] { return document.selection().loop.has_value(); };

    add({"force_loop",
         QObject::tr("&Force Loop"),
         "loops",
         "Shift+F",
         QObject::tr("Span a patch over the ring of selected curves"),
         {},
         has_curves,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) { return force_loop(sketch, selection.curves); });
    add({"boundary",
         QObject::tr("Mark as &Boundary"),
         "hole",
         "B",
         QObject::tr("Give the selected curves a patch on one side only, or take that mark off"),
         {},
         has_curves,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) {
            return toggle_boundary(sketch, selection.curves);
        });
    add({"open_patch",
         QObject::tr("&Open Patch"),
         {},
         "O",
         QObject::tr("Leave the selected patch's loop unfilled"),
         {},
         has_loop,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) { return toggle_loop(sketch, *selection.loop); });
    add({"forbid_loop",
         QObject::tr("Fo&rbid Loop"),
         "forbid",
         "Shift+O",
         QObject::tr("Search again without the selected patch's loop"),
         {},
         has_loop,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) { return forbid_loop(sketch, *selection.loop); });
    add({"flip_piece",
         QObject::tr("F&lip Piece"),
         "flip",
         "Shift+N",
         QObject::tr("Turn over the piece of surface that has the selected patch"),
         {},
         has_loop,
         {}},
        [](const EditableSketch& sketch, const Selection& selection) { return flip_piece(sketch, *selection.loop); });
    menu->addSeparator();
    add_face_commands(commands, menu, document);
    menu->addSeparator();
    add({"clear_choices",
         QObject::tr("&Clear Loop Choices"),
         {},
         {},
         QObject::tr("Forget all of these choices in the active shape, and search again"),
         {},
         has_shape,
         {}},
        [](const EditableSketch& sketch, const Selection& /*selection*/) { return clear_choices(sketch); });
}

}  // namespace soapwire::studio
