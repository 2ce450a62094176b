#pragma once

#include <filesystem>
#include <string>

namespace soapwire::test {

/// Reads a file with the parser for its extension: any input, .cycle for the unit cube, and .npy or .txt as points.
/// A .model is read as the model part of a 3MF file, and a .sketch as the strokes of a .tilt file.
/// Returns the message of the Error that refuses the file, or an empty string. Any other exception is a bug, and
/// propagates.
std::string read_or_refuse(const std::filesystem::path& file);

}  // namespace soapwire::test
