#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// The extensions that `parse_file` takes, with their dots.
std::vector<std::string> sketch_formats();

/// Drops the slash with which a shell completes the name of a folder, such as an unpacked sketch of Open Brush.
std::filesystem::path without_final_slash(const std::filesystem::path& path);

/// Parses a file in the format that its extension names, in any letter case. Nothing is joined or repaired. Throws
/// Error for an unknown format, and for a file that is unreadable or damaged.
FileContents parse_file(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
