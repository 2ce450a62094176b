#pragma once

#include <fmt/core.h>

#include <array>
#include <string>

namespace soapwire {

/// Formats a number of bytes to three significant digits in the unit that fits, as in "512 bytes" or "2.1 MB".
inline std::string size_text(double bytes) {
    constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
    // From here on, three digits would round to 1000.
    constexpr double next_unit = 999.5;
    std::size_t unit = 0;
    for (; bytes >= next_unit && unit + 1 < units.size(); ++unit) {
        bytes /= 1000;
    }
    return fmt::format("{:.3g} {}", bytes, unit == 0 && bytes == 1 ? "byte" : units[unit]);
}

}  // namespace soapwire
