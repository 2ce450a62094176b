#include "modeling/io/text/uri.h"

#include <charconv>

namespace soapwire {

std::string decode_percent_escapes(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char* const at = text.data() + i;
        unsigned char byte = 0;
        if (*at == '%' && i + 2 < text.size() && std::from_chars(at + 1, at + 3, byte, 16).ptr == at + 3) {
            bytes.push_back(static_cast<char>(byte));
            i += 2;
        } else {
            bytes.push_back(*at);
        }
    }
    return bytes;
}

}  // namespace soapwire
