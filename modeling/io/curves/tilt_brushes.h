#pragma once

#include <string_view>

#include "geometry/polyline.h"
#include "geometry/triangle_mesh.h"

namespace soapwire {

/// What a brush of Open Brush makes of a stroke's points.
enum class BrushShape {
    /// A ribbon, a tube or a spray along the points.
    line,
    /// The convex hull of all the points.
    convex_hull,
    /// A chain of hulls, each around a few points in a row. The file does not say how many.
    concave_hull
};

/// The shape of the brush with this identifier, as a sketch's "BrushIndex" lists it.
BrushShape brush_shape(std::string_view guid);

/// The closed mesh of a stroke with a hull brush, whose points must be finite. A flat stroke gives a plate that is
/// `width` thick. A straight one gives an empty mesh.
TriangleMesh hull_of_stroke(const Polyline& points, double width);

}  // namespace soapwire
