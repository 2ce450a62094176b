#pragma once

#include <string_view>

#include "modeling/render/image.h"

namespace soapwire {

enum class Align { left, centre, right };

/// The style of a line of text. `size` is the height of an em in pixels.
struct TextRenderer {
    float size = 15;
    Colour colour = Colour::Zero();
    Align align = Align::left;
};

/// Draws a line of ASCII text in the compiled-in font, with the middle of its digits at height y.
void draw_text(Image& image, int x, int y, std::string_view text, const TextRenderer& style);

}  // namespace soapwire
