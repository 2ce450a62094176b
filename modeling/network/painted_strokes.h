#pragma once

#include "modeling/network/network.h"

namespace soapwire {

/// What the strokes of a sketch are taken for.
enum class StrokeUse {
    automatic,  ///< Whichever `is_painted` and `are_loose_brush_strokes` say.
    network,    ///< They outline a surface.
    paint,      ///< They are daubed on, and are themselves the material.
};

/// The name of each StrokeUse in options.
inline constexpr std::array<std::string_view, 3> stroke_use_names{"auto", "network", "paint"};

/// Whether the strokes of a network that is not yet repaired are daubed on: they hardly ever meet at their ends, and
/// nearly everywhere another stroke runs close by.
bool is_painted(const Network& network);

/// Whether strokes that were drawn with a brush stand for themselves, and outline nothing: most of their ends reach
/// neither another stroke nor their own other end. `widths` has one for each stroke; if it is empty, the answer is no.
bool are_loose_brush_strokes(std::span<const Polyline> strokes, std::span<const double> widths);

}  // namespace soapwire
