#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads the build of a 3MF file as one mesh. Each object is placed by the transforms of its build item and its
/// components. What a slicer would not print as material is counted in warnings. Microns become millimetres.
FileContents read_3mf(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
