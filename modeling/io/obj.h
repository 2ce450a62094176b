#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/network/network.h"
#include "modeling/network/sketch.h"

namespace soapwire {

/// A stroke for each `l` statement of a Wavefront OBJ file.
Sketch read_obj(const std::filesystem::path& path);

/// An `l` statement for each curve. Curves share the vertices of their junctions.
void write_obj(std::ostream& out, const Network& network);

}  // namespace soapwire
