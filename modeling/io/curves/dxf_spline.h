#pragma once

#include "modeling/io/curves/dxf_curves.h"

namespace soapwire {

/// Samples a SPLINE or HELIX entity from its control points, or from its fit points if it has none. A spline that is
/// marked as closed or periodic always ends where it starts. Throws Error if the entity defines no curve.
DxfCurve spline_curve(const DxfRecord& entity, double tolerance);

}  // namespace soapwire
