#include "modeling/io/text/json_field.h"

#include <fmt/format.h>

#include "modeling/io/text/text.h"

namespace soapwire {

void JsonField::allow(std::initializer_list<std::string_view> keys) const {
    if (!value_->is_object()) {
        fail("expected an object");
    }
    for (auto entry = value_->begin(); entry != value_->end(); ++entry) {
        if (std::ranges::find(keys, entry.key()) == keys.end()) {
            fail(fmt::format("unknown key {}; it may have {}", quoted_word(entry.key()), fmt::join(keys, ", ")));
        }
    }
}

std::optional<JsonField> JsonField::find(const char* key) const {
    if (!value_->is_object() || !value_->contains(key)) {
        return {};
    }
    return JsonField((*value_)[key], place_.empty() ? key : fmt::format("{}.{}", place_, key));
}

JsonField JsonField::operator[](const char* key) const {
    std::optional<JsonField> field = find(key);
    if (!field) {
        fail(fmt::format("\"{}\" is missing", key));
    }
    return std::move(*field);
}

std::vector<JsonField> JsonField::items() const {
    if (!value_->is_array()) {
        fail("expected a list");
    }
    std::vector<JsonField> fields;
    for (const nlohmann::json& item : *value_) {
        fields.emplace_back(item, fmt::format("{}[{}]", place_, fields.size()));
    }
    return fields;
}

std::vector<JsonField> JsonField::items(const char* key) const {
    const std::optional<JsonField> list = find(key);
    return list ? list->items() : std::vector<JsonField>();
}

bool JsonField::flag() const {
    if (!value_->is_boolean()) {
        fail("expected true or false");
    }
    return value_->get<bool>();
}

std::string JsonField::text() const {
    if (!value_->is_string()) {
        fail("expected text in quotes");
    }
    return value_->get<std::string>();
}

std::size_t JsonField::choice(std::span<const std::string_view> words) const {
    const auto word = std::ranges::find(words, text());
    if (word == words.end()) {
        fail(fmt::format("expected \"{}\", not {}", fmt::join(words, "\" or \""), quoted_word(text())));
    }
    return word - words.begin();
}

double JsonField::number(double low, double high) const {
    if (!value_->is_number() || value_->get<double>() < low || value_->get<double>() > high) {
        fail(fmt::format("expected a number from {:g} to {:g}", low, high));
    }
    return value_->get<double>();
}

double JsonField::number() const {
    return number(-largest_number, largest_number);
}

int JsonField::whole(int low, int high) const {
    const double value = number(low, high);
    if (value != std::floor(value)) {
        fail("expected a whole number");
    }
    return static_cast<int>(value);
}

std::size_t JsonField::position(std::size_t count, std::string_view noun) const {
    const auto value = static_cast<std::size_t>(whole(0, std::numeric_limits<int>::max()));
    if (value >= count) {
        fail(fmt::format("there is no {} {}: there are {}, numbered from 0", noun, value, count));
    }
    return value;
}

Vec3 JsonField::point() const {
    try {
        return json_point(*value_);
    } catch (const Error&) {
        fail("expected a list of three finite numbers");
    }
}

std::vector<Vec3> JsonField::points() const {
    std::vector<Vec3> result;
    std::ranges::transform(items(), std::back_inserter(result), &JsonField::point);
    return result;
}

void JsonField::fail(std::string_view cause) const {
    throw Error(place_.empty() ? std::string(cause) : fmt::format("{}: {}", place_, cause));
}

}  // namespace soapwire
