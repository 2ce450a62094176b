#pragma once

#include "gwn/sheet.h"
#include "gwn/surfaces/patch/cell.h"

namespace soapwire::gwn {

/// Appends the points at which a lattice's lines meet one cell: see Sheet::find_hits. Each is found on the quadratic
/// triangle through the cell's corners and the middles of its edges, and then on `map` by Newton's method. An empty
/// `map` means that the cell is flat.
void find_cell_hits(const SurfaceMap& map, const Cell& cell, const Lattice& lattice, double contact,
                    std::vector<LineHit>& hits);

}  // namespace soapwire::gwn
