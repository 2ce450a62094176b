#pragma once

#include <filesystem>

#include "modeling/common/messages.h"
#include "modeling/io/svg/svg_syntax.h"

namespace soapwire {

/// Whether `path` names a 2D SVG drawing.
bool is_svg(const std::filesystem::path& path);

/// Reads the paths and basic shapes of an SVG file, in the user units of its root. Fills and strokes play no part, so
/// an open path stays open. Throws Error if the file is damaged or has no curves.
PlanarCurves read_svg(const std::filesystem::path& path, Warnings& warnings);

}  // namespace soapwire
