#pragma once

#include <algorithm>
#include <string>

namespace soapwire::test {

/// JSON from text with single quotes, since Qt's moc cannot read raw strings.
inline std::string json_text(std::string text) {
    std::ranges::replace(text, '\'', '"');
    return text;
}

}  // namespace soapwire::test
