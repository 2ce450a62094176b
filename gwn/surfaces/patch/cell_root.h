#pragma once

#include <optional>

#include "gwn/lattice.h"
#include "gwn/surfaces/patch/cell.h"

namespace soapwire::gwn {

/// The one place where a vertical line crosses a cell.
struct CellRoot {
    Run samples;  ///< The samples within `contact` of the root, if any; `begin` counts the samples below.
    Vec3 normal;
};

/// Finds the root by Newton's method from the flat triangle's crossing, until the root is placed among the samples `z`.
/// Empty if it leaves the cell or does not settle.
std::optional<CellRoot> newton_root(const SurfaceMap& map, const Cell& cell, const Vec2& line, const Ticks& z,
                                    double contact);

/// Works as `newton_root`, but by GSL's version of Powell's hybrid method, whose trust region recovers where Newton
/// overshoots.
std::optional<CellRoot> hybrid_root(const SurfaceMap& map, const Cell& cell, const Vec2& line, const Ticks& z,
                                    double contact);

}  // namespace soapwire::gwn
