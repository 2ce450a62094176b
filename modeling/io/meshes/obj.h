#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/io/file_contents.h"
#include "modeling/network/network.h"

namespace soapwire {

/// Reads a Wavefront OBJ file: a stroke for each `l` and `curv` statement, and the faces and surfaces.
FileContents read_obj(const std::filesystem::path& path, const ReadOptions& options);

/// Writes an `l` statement for each curve. Curves share the vertices of their junctions.
void write_obj(std::ostream& out, const Network& network);

}  // namespace soapwire
