#pragma once

#include <QApplication>

namespace soapwire::studio {

/// Sets the dark style of all windows and the default OpenGL format. Must be called before any window is made.
void apply_theme(QApplication& application);

}  // namespace soapwire::studio
