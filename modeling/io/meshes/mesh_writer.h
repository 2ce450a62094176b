#pragma once

#include "modeling/io/files.h"
#include "modeling/scene/scene_parts.h"

namespace soapwire {

/// Writes .obj with a group for each patch, .ply or .stl, as the file's name says.
void write_mesh(OutputFile& file, const SurfaceMesh& mesh);

/// Whether `path` names a format that has named parts and a unit: .3mf or .glb.
bool holds_parts(const std::filesystem::path& path);

/// Writes a file for which `holds_parts` is true. No part may be empty.
void write_parts(OutputFile& file, std::span<const MeshPart> parts, Unit unit);

}  // namespace soapwire
