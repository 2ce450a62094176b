#include "modeling/io/text/json.h"

#include <set>

#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {

using nlohmann::json;

namespace {

/// Finds a key that an object has twice, which the parser would pass over.
class KeyCheck : public nlohmann::detail::json_sax_acceptor<json> {
public:
    bool start_object(std::size_t /*size*/) {
        keys_.emplace_back();
        return true;
    }
    bool key(std::string& name) {
        if (!keys_.back().insert(name).second) {
            repeated = name;
        }
        return !repeated;
    }
    bool end_object() {
        keys_.pop_back();
        return true;
    }

    std::optional<std::string> repeated;

private:
    std::vector<std::set<std::string>> keys_;
};

}  // namespace

void require_shallow_json(const std::filesystem::path& path, std::string_view text) {
    int depth = 0;
    bool is_in_string = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (is_in_string && text[i] == '\\') {
            ++i;
        } else if (text[i] == '"' || text[i] == '\n') {
            is_in_string = !is_in_string && text[i] == '"';
        } else if (!is_in_string) {
            depth = std::max(depth + static_cast<int>(text[i] == '[' || text[i] == '{') -
                                 static_cast<int>(text[i] == ']' || text[i] == '}'),
                             0);
        }
        if (depth > deepest_json) {
            throw Error(
                fmt::format("{}: lists and objects are nested past the limit of {}", path.string(), deepest_json));
        }
    }
}

json read_json(const std::filesystem::path& path, Warnings* warnings) {
    const std::string decoded = decode_text(read_bytes(path, largest_json));
    const std::string text = with_valid_utf8(decoded);
    if (warnings != nullptr && text.size() != decoded.size()) {
        warnings->push_back(fmt::format("left {} out of its names, since it is not UTF-8",
                                        counted(decoded.size() - text.size(), "byte")));
    }
    require_shallow_json(path, text);
    try {
        json value = json::parse(text, nullptr, true, true);
        if (KeyCheck check; !json::sax_parse(text, &check, json::input_format_t::json, true, true) && check.repeated) {
            throw Error(fmt::format("{}: an object has {} twice", path.string(), quoted_word(*check.repeated)));
        }
        return value;
    } catch (const json::parse_error& error) {
        const auto line = 1 + std::count(text.begin(), text.begin() + std::min(error.byte, text.size()), '\n');
        const std::string_view cause = error.what();
        throw Error(fmt::format("{}:{}: not valid JSON{}", path.string(), line, cause.substr(cause.find(':'), 120)));
    } catch (const json::out_of_range&) {
        throw Error(fmt::format("{}: a number is too large", path.string()));
    }
}

const json& member(const json& object, const char* name) {
    if (!object.is_object() || !object.contains(name)) {
        throw Error(fmt::format("it has no \"{}\"", name));
    }
    return object[name];
}

const json& list_member(const json& object, const char* name) {
    if (!member(object, name).is_array()) {
        throw Error(fmt::format("its \"{}\" is not a list", name));
    }
    return object[name];
}

Vec3 json_point(const json& value) {
    const auto is_coordinate = [](const json& number) {
        return number.is_number() && std::abs(number.get<double>()) <= largest_number;
    };
    if (!value.is_array() || value.size() != 3 || !std::ranges::all_of(value, is_coordinate)) {
        throw Error("a point is not a list of three finite numbers");
    }
    return {value[0].get<double>(), value[1].get<double>(), value[2].get<double>()};
}

nlohmann::ordered_json triple_json(const Vec3& point) {
    return nlohmann::ordered_json::array({point.x(), point.y(), point.z()});
}

nlohmann::ordered_json points_json(std::span<const Vec3> points) {
    nlohmann::ordered_json list = nlohmann::ordered_json::array();
    std::ranges::transform(points, std::back_inserter(list), triple_json);
    return list;
}

}  // namespace soapwire
