#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/io/file_contents.h"
#include "modeling/network/network.h"

namespace soapwire {

/// A stroke for each `l` and `curv` statement of a Wavefront OBJ file, and its faces and surfaces.
FileContents read_obj(const std::filesystem::path& path, const ReadOptions& options);

/// An `l` statement for each curve. Curves share the vertices of their junctions.
void write_obj(std::ostream& out, const Network& network);

}  // namespace soapwire
