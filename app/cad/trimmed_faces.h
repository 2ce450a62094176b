#pragma once

#include <TopoDS_Shape.hxx>

#include "modeling/common/messages.h"
#include "modeling/surfacing/imported_surface.h"

namespace soapwire::cad {

/// Converts the faces of a shape whose diagonal is `size` to trimmed NURBS. Each edge is cut into arcs once, for all
/// the faces that share it, so that it cancels. Its chords keep within a quarter of `tolerance` times `size`. A face
/// that cannot be converted is counted in `warnings`.
std::vector<SurfaceDefinition> trimmed_faces(const TopoDS_Shape& shape, double size, double tolerance,
                                             Warnings& warnings);

}  // namespace soapwire::cad
