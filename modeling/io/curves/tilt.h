#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads the strokes of an Open Brush or Tilt Brush sketch with their brush widths, from a file or an unpacked folder.
/// The strokes of hull brushes become faces. z is negated, because the file has Unity's left-handed axes. Hidden
/// layers, the later frames of an animation and imported models are counted in warnings.
FileContents read_tilt(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
