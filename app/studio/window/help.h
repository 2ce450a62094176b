#pragma once

#include <QWidget>

namespace soapwire::studio {

/// Shows the table of mouse controls, keys and colours.
void show_controls(QWidget* parent);
void show_about(QWidget* parent);

}  // namespace soapwire::studio
