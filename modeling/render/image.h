#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <vector>

namespace soapwire {

/// Red, green and blue in linear light, so that colours can be mixed and lit.
using Colour = Eigen::Array3f;

/// From the usual notation, such as 0xff8000.
Colour srgb(std::uint32_t code);

/// From the OKLCh space (Ottosson 2020), in which equal steps look equal. The hue is in degrees.
Colour oklch(double lightness, double chroma, double hue);

/// Rows run from the top down.
class Image {
public:
    Image(int width, int height, const Colour& colour)
        : width_(width), height_(height), pixels_(static_cast<std::size_t>(width) * height, colour) {}

    int width() const { return width_; }
    int height() const { return height_; }
    Colour& at(int x, int y) { return pixels_[static_cast<std::size_t>(y) * width_ + x]; }
    const Colour& at(int x, int y) const { return pixels_[static_cast<std::size_t>(y) * width_ + x]; }

    /// Covers a share of a pixel. Pixels beyond the edges are ignored, here and in `fill`.
    void blend(int x, int y, const Colour& colour, float coverage);
    void fill(int left, int top, int width, int height, const Colour& colour);

    /// Half as wide and high, each pixel the mean of four.
    Image halved() const;
    /// Three bytes a pixel.
    std::vector<std::uint8_t> to_srgb() const;

private:
    int width_;
    int height_;
    std::vector<Colour> pixels_;
};

}  // namespace soapwire
