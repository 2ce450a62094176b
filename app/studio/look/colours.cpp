#include "app/studio/look/colours.h"

#include "modeling/render/slice_picture.h"

namespace soapwire::studio {

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QRgb ValueScale::operator()(double value) const {
    constexpr int steps = 256;
    static const std::vector<std::uint8_t> ramp = [] {
        Image image(steps, 1, Colour::Zero());
        for (int i = 0; i < steps; ++i) {
            image.at(i, 0) = ramp_colour(i / (steps - 1.0));
        }
        return image.to_srgb();
    }();
    const auto step = static_cast<std::size_t>(std::clamp((value - low) / (high - low), 0.0, 1.0) * (steps - 1));
    return qRgb(ramp[3 * step], ramp[3 * step + 1], ramp[3 * step + 2]);
}

}  // namespace soapwire::studio
