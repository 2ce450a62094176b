#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads the faces of a text file in Geomview's Object File Format. Colours, normals and texture coordinates are
/// ignored.
FileContents read_off(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
