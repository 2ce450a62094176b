#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads the facets of a text or binary STL file. The order of their corners orients them, and their normals are
/// ignored.
FileContents read_stl(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
