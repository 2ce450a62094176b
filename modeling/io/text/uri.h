#pragma once

#include <string>
#include <string_view>

namespace soapwire {

/// Replaces each escape such as %20 with its byte. A percent sign that starts no escape stays as it is.
std::string decode_percent_escapes(std::string_view text);

}  // namespace soapwire
