#pragma once

#include <optional>
#include <span>

#include "modeling/io/dxf_records.h"

namespace soapwire {

/// From an entity's own coordinates to those around it: the format's arbitrary axis algorithm, on the extrusion
/// direction.
Eigen::Matrix3d entity_frame(const DxfRecord& entity);

/// The curve of an entity, or nothing for a type that is not one. `vertices` are the records that follow a POLYLINE.
std::optional<Polyline> entity_curve(const DxfRecord& entity, std::span<const DxfRecord> vertices, double tolerance);

}  // namespace soapwire
