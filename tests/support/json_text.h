#pragma once

#include <algorithm>
#include <string>

namespace soapwire::test {

/// Turns single quotes into double quotes. Tests write JSON this way because Qt's moc cannot read raw strings.
inline std::string json_text(std::string text) {
    std::ranges::replace(text, '\'', '"');
    return text;
}

}  // namespace soapwire::test
