#pragma once

#include <fmt/core.h>

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "geometry/checkpoint.h"
#include "soapwire/error.h"

namespace soapwire {

/// The error for an option that names a loop or a curve that the sketch does not have.
class UnknownIndex : public Error {
public:
    using Error::Error;
};

using Warnings = std::vector<std::string>;

/// What a Progress or a Checkpoint throws to cancel.
struct Cancelled : std::exception {};

/// Formats a count with its noun, as in "1 curve" or "3 curves".
inline std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {}) {
    if (count == 1) {
        return fmt::format("1 {}", noun);
    }
    return plural.empty() ? fmt::format("{} {}s", count, noun) : fmt::format("{} {}", count, plural);
}

}  // namespace soapwire
