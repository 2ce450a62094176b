#pragma once

#include <ostream>

#include <map>
#include <span>
#include <string>

#include "modeling/render/image.h"

namespace soapwire {

void write_png(std::ostream& out, const Image& image);

/// From rows of bytes, the lowest first, with some texts by their keys.
std::string encode_grey_png(std::span<const std::uint8_t> pixels, int width,
                            const std::map<std::string, std::string>& texts);

}  // namespace soapwire
