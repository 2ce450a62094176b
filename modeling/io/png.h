#pragma once

#include <ostream>

#include <map>
#include <span>
#include <string>

#include "modeling/render/image.h"

namespace soapwire {

void write_png(std::ostream& out, const Image& image);

/// Encodes a greyscale PNG from rows of bytes, the bottom row first. Each entry of `texts` becomes a tEXt chunk.
std::string encode_grey_png(std::span<const std::uint8_t> pixels, int width,
                            const std::map<std::string, std::string>& texts);

}  // namespace soapwire
