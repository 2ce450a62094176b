#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "geometry/vectors.h"
#include "modeling/common/messages.h"

// The lengths, basic shapes and viewports of SVG.
namespace soapwire {

/// The rectangle to which a nested viewport clips what it holds.
struct SvgClip {
    Eigen::Affine2d from_root;
    Box2 box;
};

/// Where an element stands, and the properties that it inherits.
struct SvgContext {
    Eigen::Affine2d transform = Eigen::Affine2d::Identity();
    /// What percentages refer to.
    Vec2 viewport = Vec2::Constant(NAN);
    std::vector<SvgClip> clips;
    bool is_visible = true;
    std::string fill = "black";
    std::string stroke = "none";
    bool has_fill_opacity = true;
    bool has_stroke_opacity = true;
    bool has_stroke_width = true;
    bool is_even_odd = false;
    int depth = 0;
};

/// Warns if the root gives its page in a unit such as mm, and one unit of its viewBox is neither that unit nor a pixel.
void warn_about_page_scale(const pugi::xml_node& root, Warnings& warnings);

/// Reads a length attribute in user units. `axis` is 0 for x, 1 for y, and 2 for a length that runs no particular way.
double svg_length(const pugi::xml_node& element, const char* name, int axis, const SvgContext& context,
                  double otherwise = 0);

/// The path that the specification gives for a basic shape. Nothing for any other element.
std::optional<std::string> path_of_shape(std::string_view name, const pugi::xml_node& element,
                                         const SvgContext& context);

/// Enters an `svg` or a `symbol`. A `use` that refers to it may give its size. The root neither scales nor clips.
void enter_viewport(const pugi::xml_node& element, const pugi::xml_node& user, bool clips, SvgContext& context);

}  // namespace soapwire
