#pragma once

#include <filesystem>
#include <vector>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"

namespace soapwire {

/// Reads a text table with one point in each row, as docs/formats/points.md describes. `dimensions` is 2 or 3.
/// Adds a warning for each guess about the layout. Throws Error, naming the line, for a row that holds no point.
std::vector<Vec3> read_point_table(const std::filesystem::path& path, int dimensions, Warnings& warnings);

}  // namespace soapwire
