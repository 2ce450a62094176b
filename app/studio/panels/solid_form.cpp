#include "app/studio/panels/solid_form.h"

namespace soapwire::studio {

SolidForm::SolidForm(Editor edit) : edit_(std::move(edit)) {
    const auto set_thickness = [this](AutoLength thickness) {
        edit_(tr("Change Thickness"), [&](ShapeSource& source) { source.solid_options.thickness = thickness; });
    };
    thickness_kind_ =
        make_choice("thickness_kind", {tr("Off"), tr("Auto"), tr("Given")}, [this, set_thickness](int kind) {
            set_thickness({kind == 1, kind == 2 ? proposed_thickness_ : 0});
        });
    thickness_ = new NumberField(
        "thickness",
        [set_thickness](double value) {
            set_thickness({false, value});
        },
        0);
    shell_ = new NumberField(
        "shell",
        [this](double value) {
            edit_(tr("Change Shell"), [&](ShapeSource& source) { source.solid_options.shell = value; });
        },
        0);
    offset_ = new NumberField("offset", [this](double value) {
        edit_(tr("Change Offset"), [&](ShapeSource& source) { source.solid_options.offset = value; });
    });
    strokes_ = make_choice("strokes", {tr("Outline a surface"), tr("Are paint")}, [this](int choice) {
        edit_(tr("Change Strokes"), [&](ShapeSource& source) {
            auto& sketch = std::get<EditableSketch>(source.geometry);
            sketch.is_painted = choice == 1;
            sketch.loops.reset();
        });
    });
    fill_ = make_switch("fill", tr("Parts that are inside out"), &SolidOptions::nonzero);
    orient_ = make_switch("orient", tr("Turn faces outwards"), &SolidOptions::orient);
    std::ranges::for_each(std::array{thickness_, shell_, offset_}, &NumberField::as_length);
    add_property(form_, tr("Thickness"), make_row({thickness_kind_, thickness_}),
                 tr("Sheets, lone curves and thinner parts are made this thick"));
    add_property(form_, tr("Shell"), shell_, tr("Keep only a wall this thick. Open loops stay openings"));
    add_property(form_, tr("Offset"), offset_, tr("Grow the solid, or shrink it with a negative distance"));
    add_property(form_, tr("Strokes"), strokes_, tr("Paint is daubed on, and is itself the material"));
    add_property(form_, tr("Fill"), fill_, tr("Count a part that is inside out as solid too"));
    add_property(form_, tr("Orient"), orient_, tr("Mend flipped, doubled and mirrored faces. Cavities stay cavities"));
}

QCheckBox* SolidForm::make_switch(const QString& name, const QString& text, std::optional<bool> SolidOptions::*option) {
    auto* box = new QCheckBox(text);
    box->setObjectName(name);
    connect(box, &QCheckBox::clicked, this, [this, option](bool is_on) {
        edit_(tr("Change Facing"), [&](ShapeSource& source) { source.solid_options.*option = is_on; });
    });
    return box;
}

void SolidForm::show_value(const ShapeSource& source, double size) {
    const SolidOptions& options = source.solid_options;
    const AutoLength thickness = options.thickness.value_or(AutoLength{source.sketch().is_painted});
    proposed_thickness_ =
        thickness.value > 0 ? thickness.value : std::pow(10, std::round(std::log10(size > 0 ? size / 100 : 1)));
    thickness_kind_->setCurrentIndex(thickness.is_auto ? 1 : (thickness.is_on() ? 2 : 0));
    thickness_->show_value(thickness.value);
    if (thickness.is_auto) {
        thickness_->show_blank();
    }
    shell_->show_value(options.shell.value_or(0));
    offset_->show_value(options.offset.value_or(0));
    strokes_->setCurrentIndex(source.sketch().is_painted ? 1 : 0);
    fill_->setChecked(options.nonzero.value_or(false));
    orient_->setChecked(options.orient.value_or(false));
    form_->setRowVisible(strokes_, source.is_sketch());
    form_->setRowVisible(orient_, !source.is_sketch());
}

}  // namespace soapwire::studio
