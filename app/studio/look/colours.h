#pragma once

#include <QColor>
#include <array>

#include "modeling/volume/voxelize.h"

namespace soapwire::studio {

namespace colours {

inline constexpr QColor sky_top(0x3a, 0x40, 0x4a);
inline constexpr QColor sky_bottom(0x20, 0x23, 0x29);
inline constexpr QColor panel(0x26, 0x29, 0x2f);
inline constexpr QColor field(0x1b, 0x1d, 0x22);
inline constexpr QColor text(0xdf, 0xe3, 0xe8);
inline constexpr QColor faint_text(0x93, 0x9b, 0xa6);
inline constexpr QColor accent(0x3f, 0x7f, 0xd0);

inline constexpr QColor front(0x7c, 0xa3, 0xd2);
inline constexpr QColor back(0xc0, 0x6a, 0x78);
inline constexpr QColor voxel(0xe8, 0xc0, 0x92);
inline constexpr QColor curve(0xf0, 0xf3, 0xf7);
inline constexpr QColor boundary(0x3c, 0xe8, 0xa4);
inline constexpr QColor sharp_mark(0xe8, 0x6c, 0xf0);
inline constexpr QColor smooth_mark(0x50, 0xdc, 0xf5);
inline constexpr QColor unused(0xff, 0x62, 0x5c);
inline constexpr QColor selected(0xff, 0xa0, 0x28);
inline constexpr QColor hovered(0xff, 0xe0, 0x70);
inline constexpr std::array<QColor, 3> axis{QColor(0xf0, 0x5a, 0x64), QColor(0x8c, 0xd2, 0x46),
                                            QColor(0x55, 0x9b, 0xfa)};

}  // namespace colours

QColor faded(QColor colour, double opacity);

/// Maps winding numbers from `low` to `high` onto the colour ramp that slice pictures use.
struct ValueScale {
    double low = 0;
    double high = 1;

    QRgb operator()(double value) const;
};

}  // namespace soapwire::studio
