#pragma once

#include <QPainter>

#include "app/studio/look/colours.h"
#include "gwn/reference/sphere_map.h"

namespace soapwire::studio {

/// Returns the colour of a spherical region with this crossing count. The colours repeat every six counts.
QColor count_colour(int count);

/// Draws the half of the sphere that faces the viewer, with the counts written on it. The columns of `axes` point
/// right, up and towards the viewer.
void paint_sphere(QPainter& painter, const gwn::SphereMap& sphere, const Eigen::Matrix3d& axes, const QPointF& centre,
                  double radius);

}  // namespace soapwire::studio
