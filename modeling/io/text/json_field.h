#pragma once

#include <functional>
#include <optional>
#include <span>

#include "modeling/io/text/json.h"

namespace soapwire {

/// A JSON value with its path in the document. An accessor that finds the wrong type or range throws an Error that
/// names the path, as in "scene.children[1].scale: expected ...".
class JsonField {
public:
    explicit JsonField(const nlohmann::json& value, std::string place = {})
        : value_(&value), place_(std::move(place)) {}

    /// Throws Error unless the value is an object with no keys other than `keys`, so that a misspelt key is not passed
    /// over.
    void allow(std::initializer_list<std::string_view> keys) const;
    std::optional<JsonField> find(const char* key) const;
    JsonField operator[](const char* key) const;
    std::vector<JsonField> items() const;
    /// Returns the items of the list under `key`, or none if the key is missing.
    std::vector<JsonField> items(const char* key) const;

    const nlohmann::json& value() const { return *value_; }
    bool flag() const;
    std::string text() const;
    /// Returns the index of the value's text among `words`.
    std::size_t choice(std::span<const std::string_view> words) const;
    double number(double low, double high) const;
    double number() const;
    int whole(int low, int high) const;
    /// Returns the value as an index below `count`. `noun` names the indexed things in the error message.
    std::size_t position(std::size_t count, std::string_view noun) const;
    Vec3 point() const;
    std::vector<Vec3> points() const;

    [[noreturn]] void fail(std::string_view cause) const;

private:
    const nlohmann::json* value_;
    std::string place_;
};

}  // namespace soapwire
