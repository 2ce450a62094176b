#include "app/studio/panels/fields.h"

#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

#include "app/studio/look/colours.h"
#include "app/studio/look/words.h"
#include "app/studio/state/typed_numbers.h"

namespace soapwire::studio {

NumberField::NumberField(const QString& name, std::function<void(double)> entered, double low, double high)
    : entered_(std::move(entered)), low_(low), high_(high) {
    setObjectName(name);
    setMinimumWidth(44);
    connect(this, &QLineEdit::editingFinished, this, &NumberField::finish_typing);
}

bool NumberField::finish_typing() {
    if (!isModified()) {
        return true;
    }
    const std::optional<double> typed = typed_number(text().replace(',', '.'), is_length_ ? unit_ : Unit::none);
    const bool fits = typed && *typed >= low_ && *typed <= high_;
    setModified(false);
    show_value(fits ? *typed : value_);
    if (fits) {
        entered_(*typed);
    } else {
        QToolTip::showText(mapToGlobal(rect().bottomLeft()), tr("Expected a number from %1 to %2").arg(low_).arg(high_),
                           this);
    }
    return fits;
}

void NumberField::show_value(double value) {
    value_ = value;
    if (!isModified()) {
        setText(number_text(value, 6));
        setCursorPosition(0);
    }
}

void NumberField::show_blank() {
    if (!isModified()) {
        setText({});
    }
}

NumberField* NumberField::as_length() {
    is_length_ = true;
    return this;
}

void NumberField::set_unit(Unit unit) {
    unit_ = unit;
    update();
}

// In the main window, Enter hands the keys back to the view. In a dialog it accepts, unless the entry was reverted.
void NumberField::keyPressEvent(QKeyEvent* event) {
    const bool is_enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const bool is_reverted = is_enter && !finish_typing();
    if (!is_reverted) {
        QLineEdit::keyPressEvent(event);
    }
    if (auto* const view = window()->findChild<QWidget*>("view"); view != nullptr && is_enter) {
        clearFocus();
        view->setFocus();
    }
}

void NumberField::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    const QString symbol = text_of(symbol_of(unit_));
    if (is_length_ && !text().isEmpty() && fontMetrics().horizontalAdvance(text() + symbol) < width() - 10) {
        QPainter painter(this);
        QFont small = font();
        small.setPointSizeF(0.85 * small.pointSizeF());
        painter.setFont(small);
        painter.setPen(colours::faint_text);
        painter.drawText(rect().adjusted(0, 1, -4, 0), Qt::AlignRight | Qt::AlignVCenter, symbol);
    }
}

void show_unit(QWidget* parent, Unit unit) {
    for (QLineEdit* line : parent->findChildren<QLineEdit*>()) {
        if (auto* const field = dynamic_cast<NumberField*>(line)) {
            field->set_unit(unit);
        }
    }
}

bool finish_typing_numbers(QWidget* parent) {
    bool all_fit = true;
    for (QLineEdit* line : parent->findChildren<QLineEdit*>()) {
        if (auto* const field = dynamic_cast<NumberField*>(line)) {
            all_fit = field->finish_typing() && all_fit;
        }
    }
    return all_fit;
}

VectorField* VectorField::as_length() {
    std::ranges::for_each(fields_, &NumberField::as_length);
    return this;
}

VectorField::VectorField(const QString& name, const std::function<void(const Vec3&)>& entered) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(3);
    for (int axis = 0; axis < 3; ++axis) {
        fields_[axis] =
            new NumberField(name + '_' + "xyz"[axis], [this, entered](double /*value*/) { entered(value()); });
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
