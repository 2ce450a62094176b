#pragma once

#include <QCheckBox>

#include "app/studio/panels/fields.h"
#include "modeling/scene/shape_source.h"

namespace soapwire::studio {

/// The rows of the Properties panel that say how a shape becomes a solid: see SolidOptions.
class SolidForm : public QWidget {
public:
    /// Applies a change of the shown shape as an undo step with that name.
    using Editor = std::function<void(const QString&, const std::function<void(ShapeSource&)>&)>;

    explicit SolidForm(Editor edit);

    /// `size` is the shape's diagonal, from which a first thickness is proposed.
    void show_value(const ShapeSource& source, double size);

private:
    QCheckBox* make_switch(const QString& name, const QString& text, std::optional<bool> SolidOptions::*option);

    Editor edit_;
    QFormLayout* form_ = make_form(this);
    QComboBox* thickness_kind_;
    NumberField* thickness_;
    NumberField* shell_;
    NumberField* offset_;
    QComboBox* strokes_;
    QCheckBox* fill_;
    QCheckBox* orient_;
    double proposed_thickness_ = 0;
};

}  // namespace soapwire::studio
