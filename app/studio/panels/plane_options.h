#pragma once

#include <QWidget>

#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// Makes the tool bar's strip of settings for the drawing plane.
QWidget* make_plane_options(Workspace& workspace);

/// Makes the status bar's row of switches, one for each Snap.
QWidget* make_snap_switches(Workspace& workspace);

}  // namespace soapwire::studio
