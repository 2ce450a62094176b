#pragma once

#include "app/studio/state/picking.h"

namespace soapwire::studio {

/// The greatest distance at which the cursor snaps, in pixels.
inline constexpr double snap_reach = 9;

/// The point in the scene that the cursor aims at.
struct Aim {
    Vec3 point;
    /// What it has snapped to, or nothing.
    QString snap{};
};

/// Snaps to a point of the scene's curves, as the view's Snap settings allow. Given a plane, the result lies on it: at
/// such a point, or straight above or below one. With `hidden_too`, curves behind patches count.
std::optional<Aim> snap_to_curves(const Workspace& workspace, const QPointF& place, const std::optional<Plane>& plane,
                                  bool hidden_too);

/// The points at which a shape's curves pass through a plane, in the scene.
std::vector<Vec3> piercings(const Scene& scene, const Node& shape, const Plane& plane, double noise);

}  // namespace soapwire::studio
