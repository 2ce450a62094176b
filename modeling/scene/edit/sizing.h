#pragma once

#include "modeling/scene/scene.h"

namespace soapwire {

/// Scales a scene about the origin, so that the longest side of its curves and patches has this length. Its region and
/// its voxel size scale with it, but not the lengths among its SolidOptions. Throws Error if it has no visible shape.
Scene fitted(Scene scene, double length, const Progress& progress = {});

/// About how long a unit of the fitted scene is before `fitted` scales it, judged without repairing or spanning
/// anything. It turns a snap distance for the fitted model into one for the file.
double fitted_unit(const Scene& scene, double length);

/// Stretches a node so that the box around its curves has these sizes. The middle of the box's base stays. Throws Error
/// if the node is flat where it should not be, or is turned so that the stretch would shear it.
Scene resized(Scene scene, NodeId node, const Vec3& sizes);

}  // namespace soapwire
