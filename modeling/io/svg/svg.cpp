#include "modeling/io/svg/svg.h"

#include <fmt/format.h>

#include "modeling/io/file_contents.h"
#include "modeling/io/files.h"
#include "modeling/io/svg/svg_geometry.h"
#include "modeling/io/svg/svg_picture.h"
#include "modeling/io/svg/svg_style.h"
#include "modeling/io/text/text.h"
#include "modeling/io/text/xml.h"

namespace soapwire {

namespace {

constexpr int deepest_svg = 256;
/// The limit on elements drawn and on curves, because references can expand a small file enormously.
constexpr std::size_t most_svg_parts = 2'000'000;

/// Elements that draw nothing where they stand.
constexpr std::array<std::string_view, 19> undrawn_elements{
    "defs",           "symbol",         "title",  "desc",    "metadata", "style", "script",  "clipPath",
    "mask",           "marker",         "filter", "pattern", "view",     "set",   "animate", "animateTransform",
    "linearGradient", "radialGradient", "font"};

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

/// The value of a property, or "" if it is not set or is left to inheritance.
std::string_view svg_property(const SvgStyle& style, std::string_view name) {
    const auto entry = style.find(name);
    return entry == style.end() || entry->second == "inherit" || entry->second == "unset" ? std::string_view()
                                                                                          : entry->second;
}

/// Whether a number, with or without a unit, is zero or less.
bool is_svg_zero(std::string_view value) {
    return parse_number(value.substr(0, value.find_last_of("0123456789") + 1)).value_or(1) <= 0;
}

/// Whether a paint shows at all: it is not "none", and its colour is not fully transparent.
bool is_svg_paint(std::string_view paint) {
    if (paint.starts_with('#')) {
        return !(paint.size() == 5 && paint.ends_with('0')) && !(paint.size() == 9 && paint.ends_with("00"));
    }
    if (paint.ends_with(')') && (paint.starts_with("rgb") || paint.starts_with("hsl")) &&
        (std::ranges::count(paint, ',') == 3 || paint.find('/') != std::string_view::npos)) {
        return !is_svg_zero(paint.substr(paint.find_last_of(",/") + 1));
    }
    return paint != "none" && paint != "transparent";
}

void inherit_style(const SvgStyle& style, SvgContext& context) {
    for (const auto& [name, written] : style) {
        std::string value(svg_property(style, name));
        std::erase(value, ' ');
        if (value.empty()) {
            continue;
        }
        if (name == "visibility") {
            context.is_visible = value == "visible" || value == "initial" ||
                                 (context.is_visible && value != "hidden" && value != "collapse");
        } else if (name == "fill") {
            context.fill = value;
        } else if (name == "stroke") {
            context.stroke = value == "initial" ? "none" : value;
        } else if (name == "fill-opacity") {
            context.has_fill_opacity = !is_svg_zero(value);
        } else if (name == "stroke-opacity") {
            context.has_stroke_opacity = !is_svg_zero(value);
        } else if (name == "stroke-width") {
            context.has_stroke_width = !is_svg_zero(value);
        } else if (name == "fill-rule") {
            context.is_even_odd = value == "evenodd";
        }
    }
}

class SvgReader {
public:
    explicit SvgReader(const std::filesystem::path& path) : file_(path) {}

    PlanarCurves read(Warnings& warnings) && {
        const pugi::xml_node root = file_.root();
        if (xml_local_name(root.name()) != "svg") {
            file_.fail(root, "not an SVG file: its root is not <svg>");
        }
        root_namespace_ = xml_namespace(root, root.name());
        root.find_node([&](const pugi::xml_node& node) {
            by_id_.emplace(node.attribute("id").value(), node);
            if (xml_local_name(node.name()) == "style") {
                std::string sheet;
                for (const pugi::xml_node& part : node.children()) {
                    sheet += part.value();
                }
                sheets_.add(sheet);
            }
            return false;
        });
        visit(root, {}, {});
        if (sheets_.has_skipped_rules() || file_.links_style_sheet()) {
            others_.skip("style sheet");
        }
        FileContents skipped;
        others_.finish(skipped);
        if (curves_.empty()) {
            throw Error(fmt::format("{}: the file has no curves{}{}", file_.name(),
                                    skipped.warnings.empty() ? "" : "; ", fmt::join(skipped.warnings, "; ")));
        }
        warnings.insert(warnings.end(), skipped.warnings.begin(), skipped.warnings.end());
        if (clipped_ > 0) {
            warnings.push_back(fmt::format("clipping by a nested svg or symbol is not applied, and would cut {}",
                                           counted(clipped_, "shape")));
        }
        warn_about_page_scale(root, warnings);
        const Warnings differences = compare_with_picture(curves_, shapes_);
        warnings.insert(warnings.end(), differences.begin(), differences.end());
        return std::move(curves_);
    }

private:
    /// Files written by hand may leave the namespace out, or misspell it on the root.
    bool is_svg_element(const pugi::xml_node& node) const {
        if (node.type() != pugi::node_element) {
            return false;
        }
        const std::string_view name = node.name();
        const std::string_view space = xml_namespace(node, name);
        if (space.empty()) {
            return name == xml_local_name(name) || name.starts_with("svg:");
        }
        return space == svg_namespace || space == root_namespace_;
    }

    static bool is_undrawn(const pugi::xml_node& element) {
        return std::ranges::count(undrawn_elements, xml_local_name(element.name())) > 0;
    }

    /// Whether a node is, or holds, something with the name of a shape.
    static bool holds_shape(const pugi::xml_node& node) {
        const auto is_shape = [](const pugi::xml_node& part) {
            constexpr std::array<std::string_view, 8> names{"path", "rect",     "circle",  "ellipse",
                                                            "line", "polyline", "polygon", "use"};
            return std::ranges::count(names, xml_local_name(part.name())) > 0;
        };
        return is_shape(node) || !node.find_node(is_shape).empty();
    }

    void visit(const pugi::xml_node& element, const pugi::xml_node& user, SvgContext context) {
        const std::string_view name = xml_local_name(element.name());
        if (context.depth > 0 && !is_svg_element(element)) {
            if (foreign_.insert(element).second && holds_shape(element)) {
                others_.skip("foreign-namespace element");
            }
            return;
        }
        if (is_undrawn(element) && !(user && name == "symbol")) {
            return;
        }
        std::vector<pugi::xml_node> inner;
        try {
            inner = draw(element, user, context);
        } catch (const Error& error) {
            file_.fail(element, fmt::format("{}: {}", quoted_word(name), error.what()));
        }
        ++context.depth;
        for (const pugi::xml_node& child : inner) {
            visit(child, name == "use" ? element : pugi::xml_node(), context);
        }
    }

    /// Adds an element's own curves, and returns the elements that it holds or refers to.
    std::vector<pugi::xml_node> draw(const pugi::xml_node& element, const pugi::xml_node& user, SvgContext& context) {
        if (context.depth > deepest_svg) {
            throw Error(fmt::format("it refers to itself, or is nested past the limit of {}", deepest_svg));
        }
        if (++visits_ > most_svg_parts || curves_.size() > most_svg_parts) {
            throw Error(fmt::format("the drawing passes the limit of {} elements or curves", most_svg_parts));
        }
        const std::string_view name = xml_local_name(element.name());
        const SvgStyle style = sheets_.style_of(element, name);
        inherit_style(style, context);
        // A symbol is shown through `use` whatever its own display.
        const bool is_hidden = (svg_property(style, "display") == "none" && name != "symbol") ||
                               is_svg_zero(svg_property(style, "opacity"));
        const std::optional<std::string> path = is_hidden ? std::nullopt : path_of_shape(name, element, context);
        if (is_hidden || (path && !context.is_visible)) {
            others_.skip("hidden element");
            return {};
        }
        note_effects(element, style, context);
        context.transform = context.transform * parse_svg_transform(element.attribute("transform").value());
        if (path) {
            add_shape(*path, name != "line", context);
            return {};
        }
        if (name == "use") {
            const std::string link = link_of(element);
            if (link.size() < 2 || link[0] != '#' || !by_id_.contains(link.substr(1))) {
                throw Error(fmt::format("{} is no element of this file", quoted_word(link)));
            }
            context.transform.translate(
                Vec2(svg_length(element, "x", 0, context), svg_length(element, "y", 1, context)));
            return {by_id_.at(link.substr(1))};
        }
        if (name == "svg" || name == "symbol") {
            const std::string_view overflow = svg_property(style, "overflow");
            enter_viewport(element, user, overflow != "visible" && overflow != "auto", context);
        } else if (name != "g" && name != "a" && name != "switch") {
            others_.skip(quoted_word(name) + " element");
            return {};
        }
        std::vector<pugi::xml_node> children(element.begin(), element.end());
        if (name == "switch") {
            std::erase_if(children, [&](const pugi::xml_node& child) {
                return !is_svg_element(child) || is_undrawn(child) || !child.attribute("requiredExtensions").empty();
            });
            children.resize(std::min<std::size_t>(children.size(), 1));
        }
        return children;
    }

    /// The `href` of a `use`, or else its XLink `href`, whatever prefix the file gives that.
    static std::string link_of(const pugi::xml_node& element) {
        pugi::xml_attribute link = element.attribute("href");
        for (const pugi::xml_attribute& attribute : element.attributes()) {
            const std::string_view name = attribute.name();
            if (link.empty() && name.ends_with(":href") &&
                (name == "xlink:href" || xml_namespace(element, name) == "http://www.w3.org/1999/xlink")) {
                link = attribute;
            }
        }
        return link.value();
    }

    /// Counts what would change the picture, and is not applied.
    void note_effects(const pugi::xml_node& element, const SvgStyle& style, const SvgContext& context) {
        for (const char* const effect : {"clip-path", "mask", "transform-origin"}) {
            if (const std::string_view value = svg_property(style, effect); !value.empty() && value != "none") {
                others_.skip(effect);
            }
        }
        const bool has_attribute = !element.attribute("transform").empty();
        if (const std::string_view value = svg_property(style, "transform");
            !value.empty() && (value != "none" || has_attribute)) {
            others_.skip("CSS transform");
        }
        if (context.depth > 0 && !element.attribute("systemLanguage").empty()) {
            others_.skip("language condition");
        }
    }

    void add_shape(std::string_view path, bool has_interior, const SvgContext& context) {
        SvgShape shape;
        shape.begin = curves_.size();
        for (gwn::PlanarCurve& curve : parse_svg_path(path)) {
            for (Vec2& point : curve.points) {
                point = context.transform * point;
                if (!(point.array().abs() <= largest_number).all()) {
                    throw Error("it has a point that is not finite");
                }
            }
            if (curves_.size() == shape.begin || curves_.back().points.back() != curve.points.front()) {
                shape.subpaths.push_back(curves_.size());
            }
            curves_.push_back(std::move(curve));
        }
        shape.end = curves_.size();
        if (shape.begin == shape.end) {
            return;
        }
        constexpr std::array<std::string_view, 5> whites{"white", "#fff", "#ffffff", "rgb(255,255,255)",
                                                         "rgb(100%,100%,100%)"};
        shape.is_filled = has_interior && context.has_fill_opacity && is_svg_paint(context.fill);
        shape.is_white = std::ranges::count(whites, context.fill) > 0;
        shape.is_even_odd = context.is_even_odd;
        shape.is_stroked = context.has_stroke_opacity && context.has_stroke_width && is_svg_paint(context.stroke);
        if (std::ranges::any_of(context.clips, [&](const SvgClip& clip) { return is_cut_by(clip, shape); })) {
            ++clipped_;
        }
        shapes_.push_back(std::move(shape));
    }

    bool is_cut_by(const SvgClip& clip, const SvgShape& shape) const {
        if (!clip.from_root.matrix().allFinite()) {
            return false;
        }
        PlanarCurves local(curves_.data() + shape.begin, curves_.data() + shape.end);
        for (gwn::PlanarCurve& curve : local) {
            std::ranges::for_each(curve.points, [&](Vec2& point) { point = clip.from_root * point; });
        }
        return !clip.box.contains(gwn::PlanarWinding(local).bounds());
    }

    XmlFile file_;
    std::map<std::string, pugi::xml_node> by_id_;
    std::string_view root_namespace_;
    /// The elements of other namespaces that were met, each of which is searched for shapes once.
    std::set<pugi::xml_node> foreign_;
    SvgStyleSheets sheets_;
    NonCurveContent others_{{}};
    std::size_t visits_ = 0;
    PlanarCurves curves_;
    std::vector<SvgShape> shapes_;
    std::size_t clipped_ = 0;
};

}  // namespace

bool is_svg(const std::filesystem::path& path) {
    return extension(path) == ".svg";
}

PlanarCurves read_svg(const std::filesystem::path& path, Warnings& warnings) {
    return SvgReader(path).read(warnings);
}

}  // namespace soapwire
