#pragma once

#include <filesystem>
#include <string>

namespace soapwire::test {

/// Reads a file with the parser for its extension: any input, .cycle for the unit cube, .npy, .txt or .xyz as points,
/// and .csv as points in the plane. A .model, .rels, .config or .prusa3 is read as that part of a 3MF file, and a
/// .sketch or .metadata as that entry of a .tilt file. Returns the message of the Error that refuses the file, or an
/// empty string. Any other exception is a bug, and propagates.
std::string read_or_refuse(const std::filesystem::path& file);

}  // namespace soapwire::test
