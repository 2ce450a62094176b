#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace soapwire {

/// The CSS properties of an SVG element that decide whether, where and how it is painted. Names and values are in lower
/// case, and a property that is not set is absent.
using SvgStyle = std::map<std::string, std::string, std::less<>>;

/// The style sheets of an SVG file, and the CSS cascade. Selectors may combine a type, classes and an id.
class SvgStyleSheets {
public:
    void add(std::string_view sheet);

    /// Whether a rule that may matter was left out, because of its selector or an at-rule around it.
    bool has_skipped_rules() const { return has_skipped_rules_; }

    /// What the element's attributes, the sheets and its `style` set, before inheritance. `type` is its local name.
    /// The entry "transform" is present only if CSS moves or reshapes the element.
    SvgStyle style_of(const pugi::xml_node& element, std::string_view type) const;

    struct Declaration {
        std::string name;
        std::string value;
        bool is_important = false;
    };

private:
    struct Rule {
        /// Each of "rect", ".class" or "#id" that an element must match.
        std::vector<std::string> parts;
        int specificity = 0;
        /// A position in `blocks_`, which is also the rule's order in the file.
        std::size_t block = 0;
    };

    void add_selector(std::string_view selector);

    std::vector<std::vector<Declaration>> blocks_;
    /// The rules, keyed by the last of their parts, or by "*".
    std::multimap<std::string, Rule> rules_;
    bool has_skipped_rules_ = false;
};

}  // namespace soapwire
