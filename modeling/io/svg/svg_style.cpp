#include "modeling/io/svg/svg_style.h"

#include <algorithm>
#include <array>
#include <limits>

#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

using CssDeclarations = std::vector<SvgStyleSheets::Declaration>;

/// The properties that may also be written as attributes.
constexpr std::array svg_paint_properties{"display",   "visibility", "opacity",         "fill",         "fill-opacity",
                                          "fill-rule", "stroke",     "stroke-opacity",  "stroke-width", "overflow",
                                          "clip-path", "mask",       "transform-origin"};

/// The properties with which CSS can move or reshape an element.
constexpr std::array svg_geometry_properties{"transform", "translate", "rotate", "scale", "d",  "x",
                                             "y",         "cx",        "cy",     "r",     "rx", "ry"};

/// The position after the string or the single letter at `position`.
std::size_t after_css_token(std::string_view text, std::size_t position) {
    const char quote = text[position++];
    if (quote != '"' && quote != '\'') {
        return position;
    }
    while (position < text.size() && text[position] != quote) {
        position += text[position] == '\\' ? 2 : 1;
    }
    return std::min(position + 1, text.size());
}

std::string without_css_comments(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size();) {
        if (text.substr(i).starts_with("/*")) {
            i = std::min(text.find("*/", i + 2), text.size()) + 2;
        } else {
            const std::size_t end = after_css_token(text, i);
            result += text.substr(i, end - i);
            i = end;
        }
    }
    return result;
}

/// Removes and returns the text before the first of `stops` that is outside strings and brackets.
std::string_view take_css_until(std::string_view& text, std::string_view stops) {
    std::size_t end = 0;
    for (int depth = 0; end < text.size() && (depth > 0 || stops.find(text[end]) == std::string_view::npos);
         end = after_css_token(text, end)) {
        depth += text[end] == '(' || text[end] == '{' ? 1 : 0;
        depth -= depth > 0 && (text[end] == ')' || text[end] == '}') ? 1 : 0;
    }
    const std::string_view taken = text.substr(0, end);
    text.remove_prefix(end);
    return trimmed(taken);
}

void skip_css_letter(std::string_view& text) {
    text.remove_prefix(text.empty() ? 0 : 1);
}

/// The declarations of the properties that matter here, from a block that has no comments.
CssDeclarations parse_css_declarations(std::string_view block) {
    CssDeclarations declarations;
    for (; !block.empty(); skip_css_letter(block)) {
        std::string_view rest = take_css_until(block, ";");
        const std::string name = lower_case(take_css_until(rest, ":"));
        skip_css_letter(rest);
        const std::string value = lower_case(take_css_until(rest, "!"));
        skip_css_letter(rest);
        const bool matters =
            std::ranges::count(svg_paint_properties, name) + std::ranges::count(svg_geometry_properties, name) > 0;
        if (matters && !value.empty()) {
            declarations.push_back({name, value, lower_case(trimmed(rest)) == "important"});
        }
    }
    return declarations;
}

}  // namespace

void SvgStyleSheets::add(std::string_view sheet) {
    const std::string text = without_css_comments(sheet);
    for (std::string_view rest = text; !rest.empty(); skip_css_letter(rest)) {
        std::string_view selectors = take_css_until(rest, "{;");
        std::string_view block;
        if (rest.starts_with('{')) {
            skip_css_letter(rest);
            block = take_css_until(rest, "}");
        }
        if (selectors.starts_with('@') || block.find('{') != std::string_view::npos) {
            const std::string rule = lower_case(selectors);
            has_skipped_rules_ =
                has_skipped_rules_ ||
                !(rule.starts_with("@font-face") || rule.starts_with("@charset") || rule.starts_with("@namespace"));
        } else if (CssDeclarations declarations = parse_css_declarations(block); !declarations.empty()) {
            blocks_.push_back(std::move(declarations));
            for (; !selectors.empty(); skip_css_letter(selectors)) {
                add_selector(take_css_until(selectors, ","));
            }
        }
    }
}

void SvgStyleSheets::add_selector(std::string_view selector) {
    if (selector.empty() || selector.find_first_of(" \t\n>+~:[|\\") != std::string_view::npos) {
        has_skipped_rules_ = true;
        return;
    }
    Rule rule{{}, 0, blocks_.size() - 1};
    while (!selector.empty()) {
        const std::string_view part = selector.substr(0, selector.find_first_of(".#", 1));
        selector.remove_prefix(part.size());
        rule.parts.emplace_back(part);
        if (part.starts_with('#')) {
            rule.specificity += 10'000;
        } else if (part != "*") {
            rule.specificity += part.starts_with('.') ? 100 : 1;
        }
    }
    rules_.emplace(rule.parts.back(), rule);
}

SvgStyle SvgStyleSheets::style_of(const pugi::xml_node& element, std::string_view type) const {
    SvgStyle style;
    for (const pugi::xml_attribute& attribute : element.attributes()) {
        if (std::ranges::count(svg_paint_properties, std::string_view(attribute.name())) > 0) {
            style[attribute.name()] = lower_case(trimmed(without_css_comments(attribute.value())));
        }
    }
    std::vector<std::string> traits{"*", std::string(type), std::string("#") + element.attribute("id").value()};
    for (const std::string_view name : split_words(element.attribute("class").value())) {
        traits.push_back(std::string(".").append(name));
    }
    std::map<std::pair<int, std::size_t>, const CssDeclarations*> matched;
    for (const std::string& trait : traits) {
        for (auto [entry, end] = rules_.equal_range(trait); entry != end; ++entry) {
            const Rule& rule = entry->second;
            if (std::ranges::all_of(rule.parts,
                                    [&](const auto& part) { return std::ranges::count(traits, part) > 0; })) {
                matched[{rule.specificity, rule.block}] = &blocks_[rule.block];
            }
        }
    }
    const CssDeclarations own = parse_css_declarations(without_css_comments(element.attribute("style").value()));
    matched[{std::numeric_limits<int>::max(), 0}] = &own;
    for (const bool is_important : {false, true}) {
        for (const auto& [rank, block] : matched) {
            for (const Declaration& declaration : *block) {
                if (declaration.is_important == is_important) {
                    const bool is_geometry = std::ranges::count(svg_geometry_properties, declaration.name) > 0;
                    style[is_geometry ? "transform" : declaration.name] = declaration.value;
                }
            }
        }
    }
    return style;
}

}  // namespace soapwire
