#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <vector>

namespace soapwire {

/// Red, green and blue in linear light, so that colours can be mixed and lit.
using Colour = Eigen::Array3f;

/// Converts an sRGB colour code, such as 0xff8000, to linear light.
Colour srgb(std::uint32_t code);

/// Converts a colour from the perceptually uniform OKLCh space (Ottosson 2020). The hue is in degrees.
Colour oklch(double lightness, double chroma, double hue);

/// A raster image in linear light. Rows run from the top down.
class Image {
public:
    Image(int width, int height, const Colour& colour)
        : width_(width), height_(height), pixels_(static_cast<std::size_t>(width) * height, colour) {}

    int width() const { return width_; }
    int height() const { return height_; }
    Colour& at(int x, int y) { return pixels_[static_cast<std::size_t>(y) * width_ + x]; }
    const Colour& at(int x, int y) const { return pixels_[static_cast<std::size_t>(y) * width_ + x]; }

    /// Mixes `colour` into a pixel by the share `coverage`. Pixels beyond the edges are ignored, here and in `fill`.
    void blend(int x, int y, const Colour& colour, float coverage);
    void fill(int left, int top, int width, int height, const Colour& colour);

    /// Returns the image at half the width and height, with each pixel the mean of four.
    Image halved() const;
    /// Returns the pixels in sRGB, as three bytes each.
    std::vector<std::uint8_t> to_srgb() const;

private:
    int width_;
    int height_;
    std::vector<Colour> pixels_;
};

}  // namespace soapwire
