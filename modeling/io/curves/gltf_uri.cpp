#include "modeling/io/curves/gltf_uri.h"

#include <algorithm>

#include "modeling/common/messages.h"
#include "modeling/io/text/text.h"
#include "modeling/io/text/uri.h"

namespace soapwire {
namespace {

std::string decode_base64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    unsigned bits = 0;
    unsigned bit_count = 0;
    for (const char letter : text.substr(0, text.find_last_not_of("= \r\n") + 1)) {
        if (const std::size_t digit = digits.find(letter); digit != std::string_view::npos) {
            bits = bits << 6U | static_cast<unsigned>(digit);
            bit_count += 6;
        } else if (letter != ' ' && letter != '\r' && letter != '\n') {
            throw Error(fmt::format("the embedded data is not base64: it has {}", quoted_word({&letter, 1})));
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes.push_back(static_cast<char>(bits >> bit_count));
        }
    }
    return bytes;
}

std::string with_letter_replaced(std::string text, char from, char to) {
    std::ranges::replace(text, from, to);
    return text;
}

}  // namespace

std::string decode_data_uri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos) {
        throw Error("the data URI has no comma before its data");
    }
    const std::string data = decode_percent_escapes(uri.substr(comma + 1));
    return lower_case(uri.substr(0, comma)).ends_with(";base64") ? decode_base64(data) : data;
}

std::filesystem::path resolve_file_uri(const std::string& uri, const std::filesystem::path& folder) {
    if (uri.find("://") != std::string::npos) {
        throw Error(fmt::format("{} is a URL, which is never fetched: embed the buffer, or put it beside the file",
                                quoted_word(uri)));
    }
    const std::filesystem::path base = std::filesystem::weakly_canonical(folder);
    const std::string decoded = decode_percent_escapes(uri);
    // The standard's reading comes first. Some writers escape nothing, write a space as +, or use backslashes.
    for (const std::string& name : {decoded, uri, decode_percent_escapes(with_letter_replaced(uri, '+', ' ')),
                                    with_letter_replaced(decoded, '\\', '/')}) {
        std::filesystem::path file = (base / name).lexically_normal();
        const std::filesystem::path relative = file.lexically_relative(base);
        if (relative.empty() || *relative.begin() == "..") {
            throw Error(fmt::format("{} is outside the file's folder, where nothing is read", quoted_word(uri)));
        }
        std::error_code missing;
        if (name.find('\0') == std::string::npos && std::filesystem::is_regular_file(file, missing)) {
            return file;
        }
    }
    throw Error(fmt::format("{} is missing from the file's folder", quoted_word(decoded)));
}

}  // namespace soapwire
