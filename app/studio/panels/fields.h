#pragma once

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include "geometry/polyline.h"
#include "modeling/common/units.h"

// The small widgets that the panels are made of. Each reports only what the user does, never what it is set to.
namespace soapwire::studio {

/// A field for a number of any magnitude. An invalid or out-of-range entry is reverted, with a tooltip that says why.
class NumberField : public QLineEdit {
public:
    NumberField(const QString& name, std::function<void(double)> entered, double low = -1e30, double high = 1e30);

    /// Sets the value, without overwriting text that the user is typing.
    void show_value(double value);
    /// Shows no number, without overwriting text that the user is typing.
    void show_blank();
    double value() const { return value_; }
    /// Enters the text that was typed, if any. Returns false if it had to be reverted.
    bool finish_typing();
    QSize sizeHint() const override { return {60, QLineEdit::sizeHint().height()}; }

    /// Makes it a field for a length, which shows the unit that `show_unit` gives, and converts from other units.
    NumberField* as_length();
    void set_is_length(bool is_length) {
        is_length_ = is_length;
        update();
    }
    void set_unit(Unit unit);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    std::function<void(double)> entered_;
    double low_;
    double high_;
    double value_ = 0;
    bool is_length_ = false;
    Unit unit_ = Unit::none;
};

/// Sets the unit of all the fields for lengths in a widget.
void show_unit(QWidget* parent, Unit unit);

/// Enters what was typed in any number field of a widget. Returns false if an entry had to be reverted.
bool finish_typing_numbers(QWidget* parent);

/// A row of three number fields, whose object names are `name` followed by _x, _y and _z.
class VectorField : public QWidget {
public:
    VectorField(const QString& name, const std::function<void(const Vec3&)>& entered);

    void show_value(const Vec3& value);
    Vec3 value() const { return {fields_[0]->value(), fields_[1]->value(), fields_[2]->value()}; }
    VectorField* as_length();

private:
    std::array<NumberField*, 3> fields_{};
};

QComboBox* make_choice(const QString& name, const QStringList& choices, const std::function<void(int)>& chosen);

/// Makes a label that shows plain text, never markup. `role` picks a theme style: "heading", "faint" or "warning".
QLabel* make_label(const QString& text = {}, const char* role = "");

/// Makes a form layout that fills `parent`.
QFormLayout* make_form(QWidget* parent);

/// Adds a row to a form of the Properties panel, whose labels line up from one form to the next.
void add_property(QFormLayout* form, const QString& name, QWidget* field, const QString& tip = {});

QWidget* make_row(std::initializer_list<QWidget*> widgets);

}  // namespace soapwire::studio
