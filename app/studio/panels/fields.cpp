#include "app/studio/panels/fields.h"

#include <QToolTip>

#include "app/studio/look/colours.h"
#include "app/studio/look/words.h"
#include "modeling/io/text/text.h"

namespace soapwire::studio {

NumberField::NumberField(const QString& name, std::function<void(double)> entered, double low, double high) {
    setObjectName(name);
    setMinimumWidth(44);
    connect(this, &QLineEdit::editingFinished, this, [this, entered = std::move(entered), low, high] {
        if (!isModified()) {
            return;
        }
        const std::optional<double> typed = parse_number(text().trimmed().replace(',', '.').toStdString());
        const bool fits = typed && *typed >= low && *typed <= high;
        setModified(false);
        show_value(fits ? *typed : value_);
        if (fits) {
            entered(*typed);
        } else {
            QToolTip::showText(mapToGlobal(rect().bottomLeft()),
                               tr("Expected a number from %1 to %2").arg(low).arg(high), this);
        }
    });
}

void NumberField::show_value(double value) {
    value_ = value;
    if (!isModified()) {
        setText(number_text(value, 6));
        setCursorPosition(0);
    }
}

VectorField::VectorField(const QString& name, const std::function<void(const Vec3&)>& entered) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(3);
    for (int axis = 0; axis < 3; ++axis) {
        fields_[axis] = new NumberField(name + '_' + "xyz"[axis], [this, entered](double /*value*/) {
            entered({fields_[0]->value(), fields_[1]->value(), fields_[2]->value()});
        });
        fields_[axis]->setStyleSheet(
            QString("QLineEdit:enabled { border-left: 2px solid %1; }").arg(colours::axis[axis].name()));
        row->addWidget(fields_[axis]);
    }
}

void VectorField::show_value(const Vec3& value) {
    for (int axis = 0; axis < 3; ++axis) {
        fields_[axis]->show_value(value[axis]);
    }
}

QComboBox* make_choice(const QString& name, const QStringList& choices, const std::function<void(int)>& chosen) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->addItems(choices);
    QObject::connect(box, &QComboBox::activated, box, chosen);
    return box;
}

QLabel* make_label(const QString& text, const char* role) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setProperty("role", role);
    return label;
}

QFormLayout* make_form(QWidget* parent) {
    auto* form = new QFormLayout(parent);
    form->setContentsMargins(0, 0, 0, 0);
    form->setVerticalSpacing(5);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    return form;
}

void add_property(QFormLayout* form, const QString& name, QWidget* field, const QString& tip) {
    auto* label = new QLabel(name);
    label->setMinimumWidth(76);
    field->setToolTip(tip);
    form->addRow(label, field);
}

QWidget* make_row(std::initializer_list<QWidget*> widgets) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(3);
    for (QWidget* widget : widgets) {
        layout->addWidget(widget, 1);
    }
    return row;
}

}  // namespace soapwire::studio
