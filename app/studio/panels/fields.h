#pragma once

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include "geometry/polyline.h"

// The small widgets that the panels are made of. Each reports only what the user does, never what it is set to.
namespace soapwire::studio {

/// A number of any size. An entry that is none, or out of range, is put back with a tip that says why.
class NumberField : public QLineEdit {
public:
    NumberField(const QString& name, std::function<void(double)> entered, double low = -1e30, double high = 1e30);

    /// Leaves alone what the user is typing.
    void show_value(double value);
    double value() const { return value_; }
    QSize sizeHint() const override { return {60, QLineEdit::sizeHint().height()}; }

private:
    double value_ = 0;
};

/// Three numbers, named as `name` with _x, _y and _z.
class VectorField : public QWidget {
public:
    VectorField(const QString& name, const std::function<void(const Vec3&)>& entered);

    void show_value(const Vec3& value);

private:
    std::array<NumberField*, 3> fields_{};
};

QComboBox* make_choice(const QString& name, const QStringList& choices, const std::function<void(int)>& chosen);

/// It shows plain text, whatever a name in it holds. `role` is one that the theme styles.
QLabel* make_label(const QString& text = {}, const char* role = "");

/// Fills `parent`.
QFormLayout* make_form(QWidget* parent);

QWidget* make_row(std::initializer_list<QWidget*> widgets);

}  // namespace soapwire::studio
