#include "modeling/render/image.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace soapwire {

Colour srgb(std::uint32_t code) {
    const Colour coded = Colour((code >> 16U) & 255U, (code >> 8U) & 255U, code & 255U) / 255;
    return (coded <= 0.04045F).select(coded / 12.92F, ((coded + 0.055F) / 1.055F).pow(2.4F));
}

Colour oklch(double lightness, double chroma, double hue) {
    const double a = chroma * std::cos(hue * std::numbers::pi / 180);
    const double b = chroma * std::sin(hue * std::numbers::pi / 180);
    const double l = std::pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = std::pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = std::pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    const Eigen::Array3d linear(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
                                -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
                                -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    return linear.max(0).min(1).cast<float>();
}

void Image::blend(int x, int y, const Colour& colour, float coverage) {
    if (x >= 0 && x < width_ && y >= 0 && y < height_) {
        at(x, y) += std::clamp(coverage, 0.0F, 1.0F) * (colour - at(x, y));
    }
}

void Image::fill(int left, int top, int width, int height, const Colour& colour) {
    for (int y = top; y < top + height; ++y) {
        for (int x = left; x < left + width; ++x) {
            blend(x, y, colour, 1);
        }
    }
}

Image Image::halved() const {
    Image result(width_ / 2, height_ / 2, Colour::Zero());
    for (int y = 0; y < 2 * result.height_; ++y) {
        for (int x = 0; x < 2 * result.width_; ++x) {
            result.at(x / 2, y / 2) += at(x, y) / 4;
        }
    }
    return result;
}

std::vector<std::uint8_t> Image::to_srgb() const {
    std::vector<std::uint8_t> bytes;
    bytes.reserve(3 * pixels_.size());
    for (const Colour& pixel : pixels_) {
        for (const float linear : pixel) {
            const float coded = linear <= 0.0031308F ? 12.92F * linear : 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F;
            bytes.push_back(static_cast<std::uint8_t>(std::lround(255 * std::clamp(coded, 0.0F, 1.0F))));
        }
    }
    return bytes;
}

}  // namespace soapwire
