#pragma once

#include <ostream>

#include "modeling/volume/volume.h"

namespace soapwire {

/// Writes Patrick Min's run-length binvox format. Its grid is a cube, so the volume is padded at the high ends of its
/// shorter axes.
void write_binvox(std::ostream& out, const Volume& volume);

/// Returns a lower bound on the size of the binvox file for `grid`.
double least_binvox_bytes(const Grid& grid);

}  // namespace soapwire
