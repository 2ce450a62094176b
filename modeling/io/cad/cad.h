#pragma once

#include "modeling/io/file_contents.h"

namespace soapwire {

/// Reads a STEP or IGES file: its curves as strokes, and its faces as trimmed NURBS, in the file's own unit.
///
/// The work is done by the program soapwire-cad, from app/cad. So Open CASCADE is loaded only for such a file, a crash
/// of it on a damaged file becomes an Error, and `options.checkpoint` can stop it. Also throws Error if that program is
/// not installed.
FileContents read_cad(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
