#include "modeling/io/text/xml.h"

#include <fmt/format.h>

#include <map>

#include "modeling/common/messages.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

// pugixml leaves declared entities as they are. Illustrator writes its styles and namespaces with them.
namespace soapwire {
namespace {

constexpr int deepest_entity = 16;
constexpr std::size_t most_entity_bytes = 64'000'000;
constexpr std::string_view xml_blanks = " \t\n";

/// The entities of a document type.
class Entities {
public:
    explicit Entities(std::string_view declarations) {
        constexpr std::string_view keyword = "<!ENTITY";
        while (skip_to(declarations, declarations.find("<!"))) {
            if (declarations.starts_with("<!--")) {
                skip_to(declarations, declarations.find("-->"));
            } else if (declarations.starts_with(keyword)) {
                declarations.remove_prefix(keyword.size());
                declare(declarations);
            } else {
                declarations.remove_prefix(2);
            }
        }
    }

    bool empty() const { return values_.empty(); }

    /// Appends `text` with each use replaced, and with no new line ends. Throws Error with the cause.
    void expand(std::string_view text, std::string& result, int depth = 0) {
        for (std::size_t use = text.find('&'); use != std::string_view::npos; use = text.find('&')) {
            result += text.substr(0, use);
            text.remove_prefix(use + 1);
            const std::string_view name = text.substr(0, text.find_first_of(";&"));
            const auto entry = values_.find(name);
            if (entry == values_.end() || !text.substr(name.size()).starts_with(';')) {
                result += '&';
                continue;
            }
            if (!entry->second) {
                throw Error(fmt::format("the entity {} stands for another file, which is not read", quoted_word(name)));
            }
            bytes_ += entry->second->size();
            if (depth == deepest_entity || bytes_ > most_entity_bytes) {
                throw Error(fmt::format("the entity {} refers to itself, or passes the limit of {} levels or {} MB",
                                        quoted_word(name), deepest_entity, most_entity_bytes / 1'000'000));
            }
            expand(*entry->second, result, depth + 1);
            text.remove_prefix(name.size() + 1);
        }
        result += text;
    }

private:
    static bool skip_to(std::string_view& text, std::size_t place) {
        text.remove_prefix(std::min(place, text.size()));
        return !text.empty();
    }

    /// Takes a name, and its value if that is in quotes, from the front of `text`.
    void declare(std::string_view& text) {
        skip_to(text, text.find_first_not_of(xml_blanks));
        const std::string_view name = text.substr(0, text.find_first_of(xml_blanks));
        if (!skip_to(text, text.find_first_not_of(xml_blanks, name.size()))) {
            return;
        }
        std::optional<std::string> value;
        if (text.front() == '"' || text.front() == '\'') {
            const std::size_t end = text.find(text.front(), 1);
            value = on_one_line(text.substr(1, end - 1));
            skip_to(text, end);
        }
        values_.emplace(name, std::move(value));
    }

    /// Puts an entity's value on one line. A value that is not markup may stand in an attribute, which its quotes must
    /// not end.
    static std::string on_one_line(std::string_view value) {
        const bool is_markup = value.find('<') != std::string_view::npos;
        std::string result;
        for (const char letter : value) {
            if (!is_markup && (letter == '"' || letter == '\'')) {
                result += letter == '"' ? "&#34;" : "&#39;";
            } else {
                result += letter == '\n' ? ' ' : letter;
            }
        }
        return result;
    }

    /// The value of each entity by its name. External entities have no value.
    std::map<std::string, std::optional<std::string>, std::less<>> values_;
    std::size_t bytes_ = 0;
};

}  // namespace

XmlFile::XmlFile(const std::filesystem::path& path) : XmlFile(path.string(), read_bytes(path)) {}

XmlFile::XmlFile(std::string name, std::string bytes) : name_(std::move(name)), text_(decode_text(std::move(bytes))) {
    parse();
    Entities entities(
        document_.find_child([](const pugi::xml_node& node) { return node.type() == pugi::node_doctype; }).value());
    if (entities.empty()) {
        return;
    }
    const std::size_t start = std::clamp<std::ptrdiff_t>(root().offset_debug(), 0, std::ssize(text_));
    std::string expanded = text_.substr(0, start);
    try {
        entities.expand(std::string_view(text_).substr(start), expanded);
    } catch (const Error& error) {
        text_ = std::move(expanded);
        fail_at(std::ssize(text_), error.what());
    }
    text_ = std::move(expanded);
    parse();
}

std::string_view xml_local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

std::string_view xml_namespace(pugi::xml_node element, std::string_view name) {
    const std::size_t colon = name.find(':');
    const std::string declaration =
        colon == std::string_view::npos ? "xmlns" : fmt::format("xmlns:{}", name.substr(0, colon));
    for (; !element.empty(); element = element.parent()) {
        if (const pugi::xml_attribute found = element.attribute(declaration.c_str())) {
            return found.value();
        }
    }
    return {};
}

void XmlFile::parse() {
    const pugi::xml_parse_result parsed = document_.load_buffer(
        text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
    if (!parsed) {
        fail_at(parsed.offset, fmt::format("not valid XML: {}", parsed.description()));
    }
}

void XmlFile::fail_at(std::ptrdiff_t offset, std::string_view cause) const {
    const auto end = text_.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_));
    throw Error(fmt::format("{}:{}: {}", name_, 1 + std::count(text_.begin(), end, '\n'), cause));
}

}  // namespace soapwire
