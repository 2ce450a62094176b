#include "app/studio/panels/properties.h"

#include <QPushButton>

#include "app/studio/look/words.h"
#include "app/studio/state/surface_preference.h"
#include "modeling/scene/edit/curve_set.h"
#include "modeling/scene/edit/loop_choices.h"
#include "modeling/scene/edit/mirror_map.h"
#include "modeling/scene/edit/moves.h"
#include "modeling/scene/edit/sizing.h"

namespace soapwire::studio {
namespace {

constexpr std::array<Vec3 Placement::*, 3> placement_parts{&Placement::translate, &Placement::rotate,
                                                           &Placement::scale};

QString counts_text(const EditableSketch& sketch) {
    std::string text =
        counted(sketch.network.curves.size(), "curve") + ", " + counted(sketch.network.junctions.size(), "junction");
    if (sketch.loops) {
        const std::vector<std::vector<std::size_t>> faces = faces_of(*sketch.loops);
        const auto open = static_cast<std::size_t>(
            std::ranges::count_if(faces, [&](const auto& face) { return (*sketch.loops)[face.front()].open; }));
        text +=
            ", " + counted(faces.size() - open, "patch", "patches") + (open > 0 ? ", " + counted(open, "hole") : "");
    }
    const LoopConstraints& choices = sketch.choices;
    if (const std::size_t count = choices.keep.size() + choices.forbid.size() + choices.patches.size() +
                                  choices.flip.size() + choices.faces.size();
        count > 0) {
        text += ", " + counted(count, "loop choice");
    }
    return text_of(text);
}

}  // namespace

Properties::Properties(Workspace& workspace) : document_(workspace.document) {
    auto* column = new QVBoxLayout(this);
    column->setSpacing(8);
    solid_form_ = new SolidForm([this, &workspace](const QString& name, const auto& change) {
        edit_source(name, change);
        workspace.change_view([](ViewSettings& view) {
            view.shading = view.shading == Shading::patches ? Shading::solid : view.shading;
        });
    });
    for (QWidget* part :
         std::initializer_list<QWidget*>{title_, counts_, make_circle_form(), make_placement_form(), make_group_form(),
                                         make_shape_form(), solid_form_, make_junction_form()}) {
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
    placement_[0]->as_length();
    size_ = (new VectorField("size", [this](const Vec3& sizes) {
                document_.edit(tr("Resize"),
                               [&, id = subject().id](const Scene& scene) { return resized(scene, id, sizes); });
            }))->as_length();
    add_property(form, tr("Size"), size_, tr("Of the box around its curves. The middle of its base stays in place"));
    QStringList symbols{tr("None")};
    std::transform(unit_symbols.begin() + 1, unit_symbols.end(), std::back_inserter(symbols), text_of);
    unit_ = make_choice("unit", symbols, [this](int choice) {
        document_.edit(tr("Change Unit"), [&](Scene scene) {
            scene.unit = static_cast<Unit>(choice);
            return scene;
        });
    });
    add_property(form, tr("Unit"), unit_, tr("What 1 stands for in the whole project. The numbers stay as they are"));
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
    surface_ = make_choice("surface", {tr("Soap film"), tr("Harmonic"), tr("Smooth")}, [this](int choice) {
        prefer_patch_kind(static_cast<PatchKind>(choice));
        edit_source(tr("Change Surface"),
                    [&](ShapeSource& source) { source.options.kind = static_cast<PatchKind>(choice); });
    });
    crease_ = new NumberField(
        "crease",
        [this](double value) {
            edit_source(tr("Change Crease Angle"), [&](ShapeSource& source) { source.options.crease = value; });
        },
        0, 180);
    tolerance_ = new NumberField(
        "tolerance",
        [this](double value) {
            edit_source(tr("Change Tolerance"), [&](ShapeSource& source) { source.options.tolerance = value; });
        },
        1e-12, 1);
    symmetry_ = make_choice("symmetry", {tr("Off"), tr("X at"), tr("Y at"), tr("Z at")}, [this](int choice) {
        edit_sketch(tr("Change Symmetry"), [&](EditableSketch& sketch) {
            sketch.symmetry = choice > 0 ? std::optional(likely_mirror(sketch.network, choice - 1)) : std::nullopt;
        });
    });
    mirror_at_ = new NumberField("mirror_at", [this](double value) {
        edit_sketch(tr("Move Mirror"), [&](EditableSketch& sketch) {
            sketch.symmetry = {sketch.symmetry.value_or(Mirror()).axis, value};
        });
    });
    auto* flip = new QPushButton(tr("Flip"));
    flip->setObjectName("flip_form");
    connect(flip, &QPushButton::clicked, this,
            [this] { edit_source(tr("Flip"), [](ShapeSource& source) { source = flip_imported(source); }); });
    QFormLayout* form = shape_rows_ = make_form(shape_form_);
    add_property(form, tr("Surface"), surface_,
                 tr("Soap films, harmonic maps of the unit square, or patches that are round across curves"));
    add_property(form, tr("Crease (°)"), crease_,
                 tr("Patches that would meet at more than this angle, in degrees, keep a crease"));
    add_property(form, tr("Tolerance"), tolerance_, tr("Of the patches, as a share of the shape's size"));
    add_property(form, tr("Symmetry"), make_row({symmetry_, mirror_at_->as_length()}),
                 tr("Repeat each edit of the curves across this plane"));
    add_property(form, tr("Facing"), flip, tr("Turn it inside out"));
    return shape_form_;
}

QWidget* Properties::make_circle_form() {
    circle_form_ = new QWidget;
    const auto edit_circle = [this](const std::function<CurveDefinition(const CurveDefinition&)>& change) {
        if (const std::optional<std::size_t> circle = selected_circle()) {
            edit_sketch(tr("Change Circle"), [&](EditableSketch& sketch) {
                sketch = redefine_curve(sketch, *circle, change(sketch.definitions[*circle]));
            });
        }
    };
    radius_ = new NumberField(
        "radius",
        [edit_circle](double radius) {
            edit_circle([&](const CurveDefinition& circle) { return circle.with_radius(radius); });
        },
        0);
    centre_ = new VectorField("centre", [edit_circle](const Vec3& centre) {
        edit_circle([&](const CurveDefinition& circle) { return circle.with_handle(0, centre); });
    });
    QFormLayout* form = make_form(circle_form_);
    add_property(form, tr("Radius"), radius_->as_length(),
                 tr("Of the selected circle, in the shape's own coordinates"));
    add_property(form, tr("Centre"), centre_->as_length(), tr("In the shape's own coordinates"));
    return circle_form_;
}

std::optional<std::size_t> Properties::selected_circle() const {
    const std::vector<std::size_t> found =
        subject().source ? definitions_at(subject().source->sketch(), document_.selection().curves)
                         : std::vector<std::size_t>();
    const bool is_circle = found.size() == 1 &&
                           subject().source->sketch().definitions[found.front()].kind == CurveDefinition::Kind::circle;
    return is_circle ? std::optional(found.front()) : std::nullopt;
}

QWidget* Properties::make_junction_form() {
    junction_form_ = new QWidget;
    junction_ = new VectorField("junction", [this](const Vec3& place) {
        if (const std::set<JunctionId> chosen = document_.selection().junctions; chosen.size() == 1) {
            edit_sketch(tr("Move Junction"), [&](EditableSketch& sketch) {
                sketch = move_junctions(sketch, chosen, place - sketch.network.junctions[index(*chosen.begin())]);
            });
        }
    });
    add_property(make_form(junction_form_), tr("Junction"), junction_->as_length(),
                 tr("In the shape's own coordinates"));
    return junction_form_;
}

const Node& Properties::subject() const {
    const Selection& selection = document_.selection();
    return *document_.scene().find(selection.nodes.empty() ? selection.active : selection.nodes.back());
}

void Properties::edit_sketch(const QString& name, const std::function<void(EditableSketch&)>& change) {
    document_.edit_shape(name, subject().id, [&](EditableSketch sketch) {
        change(sketch);
        return sketch;
    });
}

void Properties::edit_source(const QString& name, const std::function<void(ShapeSource&)>& change) {
    if (const Node& node = subject(); !node.is_group()) {
        ShapeSource source = *node.source;
        change(source);
        document_.edit(name, [&, id = node.id](const Scene& scene) { return with_source(scene, id, source); });
    }
}

void Properties::refresh() {
    const Node& node = subject();
    const std::set<JunctionId>& junctions = document_.selection().junctions;
    title_->setText(text_of(node.name));
    counts_->setText(node.is_group() ? text_of(counted(node.children.size(), "member"))
                                     : node.source->match(counts_text, [](const auto& imported) {
                                           return text_of(imported->summary());
                                       }));
    for (std::size_t i = 0; i < placement_.size(); ++i) {
        placement_[i]->show_value(node.placement.*placement_parts[i]);
    }
    const Box3 box = document_.scene().bounds(node.id);
    size_->setEnabled(!box.isEmpty());
    size_->show_value(box.isEmpty() ? Vec3::Zero() : box.sizes().eval());
    unit_->setCurrentIndex(static_cast<int>(document_.scene().unit));
    const std::optional<std::size_t> circle = selected_circle();
    circle_form_->setVisible(circle.has_value());
    if (circle) {
        radius_->show_value(node.source->sketch().definitions[*circle].radius());
        centre_->show_value(node.source->sketch().definitions[*circle].controls.front());
    }
    group_form_->setVisible(node.is_group());
    shape_form_->setVisible(!node.is_group());
    solid_form_->setVisible(!node.is_group());
    junction_form_->setVisible(junctions.size() == 1);
    operation_->setCurrentIndex(static_cast<int>(node.operation));
    blend_->setChecked(node.blend);
    if (const auto& source = node.source) {
        const bool is_sketch = source->is_sketch();
        const bool is_curved = source->match([](const EditableSketch& /*sketch*/) { return true; },
                                             [](const auto& imported) { return !imported->surfaces().empty(); });
        for (int row = 0; const bool is_shown : {is_sketch, is_sketch && source->options.kind == PatchKind::smooth,
                                                 is_curved, is_sketch, !is_sketch}) {
            shape_rows_->setRowVisible(row++, is_shown);
        }
        solid_form_->show_value(*source, box.isEmpty() ? 0 : box.diagonal().norm());
        surface_->setCurrentIndex(static_cast<int>(source->options.kind));
        crease_->show_value(source->options.crease);
        tolerance_->show_value(source->options.tolerance);
        symmetry_->setCurrentIndex(source->sketch().symmetry ? source->sketch().symmetry->axis + 1 : 0);
        mirror_at_->setEnabled(source->sketch().symmetry.has_value());
        mirror_at_->show_value(source->sketch().symmetry.value_or(Mirror()).at);
        if (junctions.size() == 1) {
            junction_->show_value(source->sketch().network.junctions[index(*junctions.begin())]);
        }
    }
}

}  // namespace soapwire::studio
