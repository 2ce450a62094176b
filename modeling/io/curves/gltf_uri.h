#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace soapwire {

/// The bytes that a `data:` URI holds. Throws Error if it is malformed.
std::string decode_data_uri(std::string_view uri);

/// The file that a relative URI names. Throws Error if there is none, or if the URI is a URL or leads out of `folder`.
/// Only the name is judged, so the folder's owner may still link to a file elsewhere.
std::filesystem::path resolve_file_uri(const std::string& uri, const std::filesystem::path& folder);

}  // namespace soapwire
