#pragma once

#include <QWidget>

#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// Makes the tool bar's strip of settings for the drawing plane.
QWidget* make_plane_options(Workspace& workspace);

}  // namespace soapwire::studio
