#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads one stroke for each visible curve in the model space of a DXF drawing, in order, with blocks inserted where
/// they are used. The edges that a thickness adds come after them. The faces of all mesh entities form one mesh. Hidden
/// entities are counted in warnings.
FileContents read_dxf(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
