#pragma once

#include "modeling/io/reading.h"

namespace soapwire {

/// A stroke for each curve in the model space of a DXF drawing, in order, with blocks inserted where they are used.
Sketch read_dxf(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
