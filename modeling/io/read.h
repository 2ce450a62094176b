#pragma once

#include <filesystem>

#include "modeling/network/network.h"
#include "modeling/network/sketch.h"

namespace soapwire {

/// Reads the format that the extension names, in any letter case. Throws Error for a file that is unreadable, damaged
/// or has no curves.
Sketch read_sketch(const std::filesystem::path& path);

/// Reads a sketch and joins its strokes.
Network read_network(const std::filesystem::path& path);

}  // namespace soapwire
