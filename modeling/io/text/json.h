#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"

// What the readers and writers of JSON share. But for `read_json`, the messages of their errors need the caller to say
// where.
namespace soapwire {

/// A parsed document takes about ten times its text.
inline constexpr std::uintmax_t largest_json = 256 << 20;
inline constexpr int deepest_json = 256;

/// Throws Error for a text that is nested more deeply, which could overflow a parser's stack.
void require_shallow_json(const std::filesystem::path& path, std::string_view text);

/// In any encoding that `decode_text` knows, and with comments. Throws Error if it is not JSON, or if an object has the
/// same key twice. Bytes that are not UTF-8 are left out, which `warnings` is told.
nlohmann::json read_json(const std::filesystem::path& path, Warnings* warnings = nullptr);

const nlohmann::json& member(const nlohmann::json& object, const char* name);
const nlohmann::json& list_member(const nlohmann::json& object, const char* name);
Vec3 json_point(const nlohmann::json& value);

nlohmann::ordered_json triple_json(const Vec3& point);
nlohmann::ordered_json points_json(std::span<const Vec3> points);

}  // namespace soapwire
