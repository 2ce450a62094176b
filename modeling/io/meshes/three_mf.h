#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads the build of a 3MF file as one mesh, with lib3mf. Each object is placed by the transforms of its build item
/// and its components. Supports and beam lattices are counted in warnings.
FileContents read_3mf(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
