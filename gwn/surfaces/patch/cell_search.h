#pragma once

#include "gwn/sheet.h"
#include "gwn/surfaces/patch/cell.h"

namespace soapwire::gwn {

/// Appends the crossings of a lattice's lines with the surface over one cell, isolating the roots by subdivision. `map`
/// may be empty if the cell's edges are straight.
///
/// The cell only bounds and seeds the roots. A line that has no sample within its bounds takes its count from its
/// corners. Otherwise the root is found on the map, or the cell is split and asked again, with a flat sliver between
/// each edge's chord and its two halves. Children and slivers together have the cell's own corners as their rim, so the
/// count is the same at every depth: the no-streaks rule.
void cross_cell(const SurfaceMap& map, const Cell& cell, const Lattice& lattice, double contact, Hits& hits);

}  // namespace soapwire::gwn
