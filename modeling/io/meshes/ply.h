#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads a text or binary PLY file: a stroke for each `edge`, and the faces.
FileContents read_ply(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
