#pragma once

#include "modeling/io/files.h"
#include "modeling/surfacing/surface_mesh.h"

namespace soapwire {

/// Writes .obj with a group for each patch, .ply or .stl, as the file's name says.
void write_mesh(OutputFile& file, const SurfaceMesh& mesh);

}  // namespace soapwire
