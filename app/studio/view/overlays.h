#pragma once

#include <QPainter>

#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// Paints the 2D overlays that do not depend on the tool: the view's name, the axis marker, the mirror, the slice's
/// legend and its value under the cursor, and the probe.
void paint_overlays(QPainter& painter, const Workspace& workspace, const std::optional<QPointF>& cursor);

/// Turns the camera to look along an axis, if `place` is on that axis's end in the marker. Returns whether it is.
bool click_axis_marker(Workspace& workspace, const QPointF& place);

/// Looks at the target from a direction, without perspective.
void look_from(Camera& camera, const Vec3& direction);

}  // namespace soapwire::studio
