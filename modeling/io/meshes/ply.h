#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// A stroke for each `edge` of a text or binary PLY file, and its faces.
FileContents read_ply(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
