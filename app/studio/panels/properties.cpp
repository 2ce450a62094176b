#include "app/studio/panels/properties.h"

#include <QPushButton>

#include "app/studio/look/words.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/mirror_map.h"
#include "modeling/scene/edit/moves.h"

namespace soapwire::studio {
namespace {

constexpr std::array<Vec3 Placement::*, 3> placement_parts{&Placement::translate, &Placement::rotate,
                                                           &Placement::scale};
constexpr int label_width = 72;

void add_property(QFormLayout* form, const QString& name, QWidget* field, const QString& tip = {}) {
    auto* label = new QLabel(name);
    label->setMinimumWidth(label_width);
    field->setToolTip(tip);
    form->addRow(label, field);
}

QString counts_text(const Drawing& drawing) {
    if (drawing.form) {
        return text_of(drawing.form->summary());
    }
    std::string text =
        counted(drawing.network.curves.size(), "curve") + ", " + counted(drawing.network.junctions.size(), "junction");
    if (drawing.loops) {
        const auto open = static_cast<std::size_t>(std::ranges::count(*drawing.loops, true, &Loop::open));
        text += ", " + counted(drawing.loops->size() - open, "patch", "patches") +
                (open > 0 ? ", " + counted(open, "hole") : "");
    }
    const LoopConstraints& choices = drawing.choices;
    if (const std::size_t count =
            choices.keep.size() + choices.forbid.size() + choices.patches.size() + choices.flip.size();
        count > 0) {
        text += ", " + counted(count, "loop choice");
    }
    return text_of(text);
}

}  // namespace

Properties::Properties(Workspace& workspace) : document_(workspace.document) {
    auto* column = new QVBoxLayout(this);
    column->setSpacing(8);
    for (QWidget* part : std::initializer_list<QWidget*>{title_, counts_, make_placement_form(), make_group_form(),
                                                         make_shape_form(), make_junction_form()}) {
        column->addWidget(part);
    }
    column->addStretch();
    connect(&document_, &Document::selection_changed, this, &Properties::refresh);
    connect(&document_, &Document::refused, this, &Properties::refresh);
    connect(&workspace.engine, &Engine::shown, this, &Properties::refresh);
    refresh();
}

QWidget* Properties::make_placement_form() {
    auto* widget = new QWidget;
    QFormLayout* form = make_form(widget);
    const std::array names{tr("Move"), tr("Rotate"), tr("Scale")};
    const std::array tips{tr("Within its group"), tr("In degrees, about x, then y, then z"),
                          tr("A negative factor mirrors")};
    for (std::size_t i = 0; i < names.size(); ++i) {
        placement_[i] = new VectorField(
            std::array{"translate", "rotate", "scale"}[i], [this, i, name = names[i]](const Vec3& value) {
                document_.edit(name,
                               in_node(subject().id, [&](Node& node) { node.placement.*placement_parts[i] = value; }));
            });
        add_property(form, names[i], placement_[i], tips[i]);
    }
    return widget;
}

QWidget* Properties::make_group_form() {
    group_form_ = new QWidget;
    operation_ = make_choice("operation", {tr("Union"), tr("Intersection"), tr("Subtraction")}, [this](int choice) {
        document_.edit(tr("Change Operation"),
                       in_node(subject().id, [&](Node& node) { node.operation = static_cast<Operation>(choice); }));
    });
    blend_ = new QCheckBox(tr("Blend"));
    blend_->setObjectName("blend");
    connect(blend_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit(tr("Blend"), in_node(subject().id, [&](Node& node) { node.blend = on; }));
    });
    QFormLayout* form = make_form(group_form_);
    add_property(form, tr("Combine"), operation_, tr("A subtraction takes the others from its first shape"));
    add_property(form, {}, blend_,
                 tr("Add or multiply the winding numbers, so that shapes with holes flow into each other"));
    return group_form_;
}

QWidget* Properties::make_shape_form() {
    shape_form_ = new QWidget;
    surface_ = make_choice("surface", {tr("Minimal"), tr("Harmonic")}, [this](int choice) {
        edit_drawing(tr("Change Surface"),
                     [&](Drawing& drawing) { drawing.surface.surface = static_cast<Surface>(choice); });
    });
    tolerance_ = new NumberField(
        "tolerance",
        [this](double value) {
            edit_drawing(tr("Change Tolerance"), [&](Drawing& drawing) { drawing.surface.tolerance = value; });
        },
        1e-12, 1);
    symmetry_ = make_choice("symmetry", {tr("Off"), tr("X at"), tr("Y at"), tr("Z at")}, [this](int choice) {
        edit_drawing(tr("Change Symmetry"), [&](Drawing& drawing) {
            drawing.symmetry = choice > 0 ? std::optional(likely_mirror(drawing.network, choice - 1)) : std::nullopt;
        });
    });
    mirror_at_ = new NumberField("mirror_at", [this](double value) {
        edit_drawing(tr("Move Mirror"), [&](Drawing& drawing) {
            drawing.symmetry = {drawing.symmetry.value_or(Mirror()).axis, value};
        });
    });
    auto* flip = new QPushButton(tr("Flip"));
    flip->setObjectName("flip_form");
    connect(flip, &QPushButton::clicked, this, [this] { document_.edit_shape(tr("Flip"), subject().id, flip_form); });
    QFormLayout* form = shape_rows_ = make_form(shape_form_);
    add_property(form, tr("Surface"), surface_, tr("Soap films, or harmonic maps of the unit square"));
    add_property(form, tr("Tolerance"), tolerance_, tr("Of the patches, as a share of the shape's size"));
    add_property(form, tr("Symmetry"), make_row({symmetry_, mirror_at_}),
                 tr("Repeat each edit of the curves across this plane"));
    add_property(form, tr("Facing"), flip, tr("Turn it inside out"));
    return shape_form_;
}

QWidget* Properties::make_junction_form() {
    junction_form_ = new QWidget;
    junction_ = new VectorField("junction", [this](const Vec3& place) {
        if (const std::set<JunctionId> chosen = document_.selection().junctions; chosen.size() == 1) {
            edit_drawing(tr("Move Junction"), [&](Drawing& drawing) {
                drawing = move_junctions(drawing, chosen, place - drawing.network.junctions[index(*chosen.begin())]);
            });
        }
    });
    add_property(make_form(junction_form_), tr("Junction"), junction_, tr("In the shape's own coordinates"));
    return junction_form_;
}

const Node& Properties::subject() const {
    const Selection& selection = document_.selection();
    return *document_.scene().find(selection.nodes.empty() ? selection.active : selection.nodes.back());
}

void Properties::edit_drawing(const QString& name, const std::function<void(Drawing&)>& change) {
    document_.edit_shape(name, subject().id, [&](Drawing drawing) {
        change(drawing);
        return drawing;
    });
}

void Properties::refresh() {
    const Node& node = subject();
    const std::set<JunctionId>& junctions = document_.selection().junctions;
    title_->setText(text_of(node.name));
    counts_->setText(node.is_group() ? text_of(counted(node.children.size(), "member")) : counts_text(*node.drawing));
    for (std::size_t i = 0; i < placement_.size(); ++i) {
        placement_[i]->show_value(node.placement.*placement_parts[i]);
    }
    group_form_->setVisible(node.is_group());
    shape_form_->setVisible(!node.is_group());
    junction_form_->setVisible(junctions.size() == 1);
    operation_->setCurrentIndex(static_cast<int>(node.operation));
    blend_->setChecked(node.blend);
    if (const auto& drawing = node.drawing) {
        const bool is_form = drawing->form != nullptr;
        for (int row = 0;
             const bool is_shown : {!is_form, !is_form || !drawing->form->surfaces().empty(), !is_form, is_form}) {
            shape_rows_->setRowVisible(row++, is_shown);
        }
        surface_->setCurrentIndex(static_cast<int>(drawing->surface.surface));
        tolerance_->show_value(drawing->surface.tolerance);
        symmetry_->setCurrentIndex(drawing->symmetry ? drawing->symmetry->axis + 1 : 0);
        mirror_at_->setEnabled(drawing->symmetry.has_value());
        mirror_at_->show_value(drawing->symmetry.value_or(Mirror()).at);
        if (junctions.size() == 1) {
            junction_->show_value(drawing->network.junctions[index(*junctions.begin())]);
        }
    }
}

}  // namespace soapwire::studio
