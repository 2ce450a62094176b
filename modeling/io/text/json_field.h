#pragma once

#include <functional>
#include <optional>
#include <span>

#include "modeling/io/text/json.h"

namespace soapwire {

/// A value of a JSON document that knows where it is. Whatever is not as asked for is an Error that says so, as in
/// "scene.children[1].scale: expected ...".
class JsonField {
public:
    explicit JsonField(const nlohmann::json& value, std::string place = {})
        : value_(&value), place_(std::move(place)) {}

    /// It must be an object with no other keys than these, so that a misspelt one is not passed over.
    void allow(std::initializer_list<std::string_view> keys) const;
    std::optional<JsonField> find(const char* key) const;
    JsonField operator[](const char* key) const;
    std::vector<JsonField> items() const;
    /// Of a list that may be missing.
    std::vector<JsonField> items(const char* key) const;

    const nlohmann::json& value() const { return *value_; }
    bool flag() const;
    std::string text() const;
    /// The position of its text among `words`.
    std::size_t choice(std::span<const std::string_view> words) const;
    double number(double low, double high) const;
    double number() const;
    int whole(int low, int high) const;
    /// The position of one of `count` things called `noun`.
    std::size_t position(std::size_t count, std::string_view noun) const;
    Vec3 point() const;
    std::vector<Vec3> points() const;

    [[noreturn]] void fail(std::string_view cause) const;

private:
    const nlohmann::json* value_;
    std::string place_;
};

}  // namespace soapwire
