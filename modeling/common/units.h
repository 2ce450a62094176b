#pragma once

#include <array>
#include <string_view>

namespace soapwire {

/// What a length of 1 stands for. It labels numbers, and never changes them.
enum class Unit { none, millimetre, centimetre, metre, inch, foot };

/// The symbol of each Unit in files and fields, and its length in metres.
inline constexpr std::array<std::string_view, 6> unit_symbols{"none", "mm", "cm", "m", "in", "ft"};
inline constexpr std::array<double, 6> unit_metres{0, 1e-3, 1e-2, 1, 0.0254, 0.3048};

/// The symbol of a unit, which is empty if there is none.
constexpr std::string_view symbol_of(Unit unit) {
    return unit == Unit::none ? "" : unit_symbols[static_cast<std::size_t>(unit)];
}

/// The unit that has this symbol, or none.
constexpr Unit unit_with_symbol(std::string_view symbol) {
    for (std::size_t i = 0; i < unit_symbols.size(); ++i) {
        if (unit_symbols[i] == symbol) {
            return static_cast<Unit>(i);
        }
    }
    return Unit::none;
}

}  // namespace soapwire
