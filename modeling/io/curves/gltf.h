#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads the lines and triangles of the default scene of a .gltf or .glb file, as a viewer shows them before any
/// animation: morphed, skinned and placed. A strip or a loop is one stroke, and so is each pair of a list of lines.
/// Buffers must be in the file or under its folder.
FileContents read_gltf(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
