#pragma once

#include "app/studio/state/picking.h"

namespace soapwire::studio {

/// The greatest distance at which the cursor snaps, in pixels.
inline constexpr double snap_reach = 9;

/// The point in the scene that the cursor aims at.
struct Aim {
    Vec3 point;
    /// The label of the feature that was snapped to, such as "Centre", or empty.
    QString snap{};
};

/// Returns the point of the scene's curves that the cursor at `place` snaps to, as the view's Snap settings allow. With
/// `plane`, the point is projected onto that plane. `hidden_too` includes the curves behind patches.
std::optional<Aim> snap_to_curves(const Workspace& workspace, const QPointF& place, const std::optional<Plane>& plane,
                                  bool hidden_too);

/// Returns where a shape's curves cross `plane`, in the scene's coordinates. Points within `noise` count as on it.
std::vector<Vec3> piercings(const Scene& scene, const Node& shape, const Plane& plane, double noise);

}  // namespace soapwire::studio
