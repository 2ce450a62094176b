#pragma once

#include <optional>
#include <span>

#include "modeling/io/curves/dxf_records.h"

namespace soapwire {

/// Returns the rotation from an entity's object coordinate system to the enclosing one, by applying DXF's arbitrary
/// axis algorithm to the extrusion direction.
Eigen::Matrix3d entity_frame(const DxfRecord& entity);

struct DxfCurve {
    Polyline points;
    /// The entity's thickness times its extrusion direction. It is zero for the types that cannot have a thickness.
    Vec3 extrusion = Vec3::Zero();
    /// Whether this is a spline that is marked as closed, but whose ends did not meet until the reader closed it.
    bool had_gap = false;
};

/// Samples the curve of an entity, or returns nothing if its type is not a curve. `vertices` are the records that
/// follow a POLYLINE.
std::optional<DxfCurve> entity_curve(const DxfRecord& entity, std::span<const DxfRecord> vertices, double tolerance);

}  // namespace soapwire
