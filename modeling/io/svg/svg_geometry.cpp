#include "modeling/io/svg/svg_geometry.h"

#include <fmt/format.h>

#include "modeling/io/svg/svg_syntax.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

/// The root's width or height in user units, or NaN if it depends on the viewer, as percentages and font sizes do.
double root_length(const pugi::xml_node& root, const char* name) {
    try {
        return parse_svg_length(root.attribute(name).value(), NAN);
    } catch (const Error&) {
        return NAN;
    }
}

}  // namespace

void warn_about_page_scale(const pugi::xml_node& root, Warnings& warnings) {
    const std::vector<double> box = parse_svg_numbers(root.attribute("viewBox").value());
    const std::string width = lower_case(root.attribute("width").value());
    const Vec2 page(root_length(root, "width"), root_length(root, "height"));
    for (const std::string unit : {"mm", "cm", "in", "pt", "pc"}) {
        if (box.size() == 4 && page.allFinite() && width.find(unit) != std::string::npos) {
            const double pixels = std::min(page.x() / box[2], page.y() / box[3]);
            const double scale = pixels / parse_svg_length("1" + unit, NAN);
            if (std::abs(scale - 1) > 1e-3 && std::abs(pixels - 1) > 1e-3) {
                warnings.push_back(
                    fmt::format("coordinates are in the units of the viewBox, each of which is {:.4g} {} on the page",
                                scale, unit));
            }
        }
    }
}

double svg_length(const pugi::xml_node& element, const char* name, int axis, const SvgContext& context,
                  double otherwise) {
    const std::string_view text = element.attribute(name).value();
    const double whole = axis < 2 ? context.viewport[axis] : context.viewport.norm() / std::sqrt(2);
    return text.empty() || text == "auto" ? otherwise : parse_svg_length(text, whole);
}

std::optional<std::string> path_of_shape(std::string_view name, const pugi::xml_node& element,
                                         const SvgContext& context) {
    const auto pair = [&](const char* x, const char* y, double otherwise = 0) {
        return Vec2(svg_length(element, x, 0, context, otherwise), svg_length(element, y, 1, context, otherwise));
    };
    const auto radii = [&] {
        const Vec2 given = pair("rx", "ry", -1);
        return Vec2((given.array() < 0).select(given.reverse(), given).cwiseMax(0));
    };
    if (name == "line") {
        return fmt::format("M{} {}", fmt::join(pair("x1", "y1"), " "), fmt::join(pair("x2", "y2"), " "));
    }
    if (name == "polyline" || name == "polygon") {
        const std::vector<double> points = parse_svg_numbers(element.attribute("points").value());
        return points.empty() ? "" : fmt::format("M{}{}", fmt::join(points, " "), name == "polygon" ? "Z" : "");
    }
    if (name == "circle" || name == "ellipse") {
        const Vec2 c = pair("cx", "cy");
        const Vec2 r = name == "circle" ? Vec2::Constant(svg_length(element, "r", 2, context)) : radii();
        return r.minCoeff() <= 0
                   ? ""
                   : fmt::format(
                         "M{0} {1}A{4} {5} 0 0 1 {6} {7} {4} {5} 0 0 1 {2} {1} {4} {5} 0 0 1 {6} {3} "
                         "{4} {5} 0 0 1 {0} {1}",
                         c.x() + r.x(), c.y(), c.x() - r.x(), c.y() - r.y(), r.x(), r.y(), c.x(), c.y() + r.y());
    }
    if (name == "rect") {
        const Vec2 size = pair("width", "height");
        const Vec2 r = radii().minCoeff() > 0 ? Vec2(radii().cwiseMin(size / 2)) : Vec2::Zero();
        const Vec2 low = pair("x", "y");
        const Vec2 high = low + size;
        return size.minCoeff() <= 0
                   ? ""
                   : fmt::format("M{1} {4}H{2}{8}{3} {5}V{6}{8}{2} {7}H{1}{8}{0} {6}V{5}{8}{1} {4}", low.x(),
                                 low.x() + r.x(), high.x() - r.x(), high.x(), low.y(), low.y() + r.y(),
                                 high.y() - r.y(), high.y(), fmt::format("A{} {} 0 0 1 ", r.x(), r.y()));
    }
    return name == "path" ? std::optional<std::string>(element.attribute("d").value()) : std::nullopt;
}

void enter_viewport(const pugi::xml_node& element, const pugi::xml_node& user, bool clips, SvgContext& context) {
    const std::vector<double> box = parse_svg_numbers(element.attribute("viewBox").value());
    if (!box.empty() && (box.size() != 4 || box[2] <= 0 || box[3] <= 0)) {
        throw Error("its viewBox is not a corner and a size");
    }
    if (context.depth == 0 && !box.empty()) {
        context.viewport = {box[2], box[3]};
        return;
    }
    const auto side = [&](const char* name, int axis) {
        return context.depth == 0
                   ? root_length(element, name)
                   : svg_length(user.attribute(name) ? user : element, name, axis, context, context.viewport[axis]);
    };
    const Vec2 size(side("width", 0), side("height", 1));
    if (context.depth > 0) {
        context.transform.translate(Vec2(svg_length(element, "x", 0, context), svg_length(element, "y", 1, context)));
        if (clips) {
            const Vec2 reach = size.array().isNaN().select(Vec2::Constant(largest_number), size);
            const Vec2 margin = 1e-9 * size.array().isNaN().select(Vec2::Ones(), size);
            context.clips.push_back({context.transform.inverse(), Box2(-margin, reach + margin)});
        }
    }
    context.viewport = box.empty() ? size : Vec2(box[2], box[3]);
    if (!box.empty()) {
        const std::string_view fit = element.attribute("preserveAspectRatio").value();
        const auto says = [&](const char* word) { return fit.find(word) != std::string_view::npos; };
        Vec2 scale = size.cwiseQuotient(context.viewport);
        scale = says("none") ? scale : Vec2::Constant(says("slice") ? scale.maxCoeff() : scale.minCoeff());
        const Vec2 share(says("xMin") ? 0 : (says("xMax") ? 1 : 0.5), says("YMin") ? 0 : (says("YMax") ? 1 : 0.5));
        context.transform.translate(Vec2(share.cwiseProduct(size - scale.cwiseProduct(context.viewport))))
            .scale(scale)
            .translate(Vec2(-box[0], -box[1]));
    }
}

}  // namespace soapwire
