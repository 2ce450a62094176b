#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"

// Helpers that the readers and writers of JSON share. Except for `read_json`, the caller must add the place to their
// error messages.
namespace soapwire {

/// The limit on a JSON file's bytes. A parsed document takes about ten times the memory of its text.
inline constexpr std::uintmax_t largest_json = 256 << 20;
inline constexpr int deepest_json = 256;

/// Throws Error if `text` is nested more deeply than `deepest_json`, which could overflow a parser's stack.
void require_shallow_json(const std::filesystem::path& path, std::string_view text);

/// Parses a file in any encoding that `decode_text` knows, and allows comments. Throws Error if the file is not JSON,
/// or if an object has the same key twice. Bytes that are not UTF-8 are left out, with a warning.
nlohmann::json read_json(const std::filesystem::path& path, Warnings* warnings = nullptr);

const nlohmann::json& member(const nlohmann::json& object, const char* name);
const nlohmann::json& list_member(const nlohmann::json& object, const char* name);
Vec3 json_point(const nlohmann::json& value);

nlohmann::ordered_json triple_json(const Vec3& point);
nlohmann::ordered_json points_json(std::span<const Vec3> points);

}  // namespace soapwire
