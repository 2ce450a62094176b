#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "geometry/checkpoint.h"

namespace soapwire {

/// Runs a program with no shell, and returns its standard output, or nothing if it crashed or failed. `checkpoint` is
/// called while it runs, and the program is killed if that throws. Throws Error if it cannot be started.
std::optional<std::string> program_output(const std::filesystem::path& program, std::vector<std::string> arguments,
                                          const Checkpoint& checkpoint);

}  // namespace soapwire
