#pragma once

#include "modeling/network/network.h"

namespace soapwire {

/// What the strokes of a sketch are taken for.
enum class StrokeUse {
    automatic,  ///< Whichever `is_painted` says.
    network,    ///< They outline a surface.
    paint,      ///< They are daubed on, and are themselves the material.
};

/// The name of each StrokeUse in options.
inline constexpr std::array<std::string_view, 3> stroke_use_names{"auto", "network", "paint"};

/// Whether the strokes of a network that is not yet repaired are daubed on: they hardly ever meet at their ends, and
/// nearly everywhere another stroke runs close by.
bool is_painted(const Network& network);

}  // namespace soapwire
