#pragma once

#include <ostream>

#include "modeling/volume/volume.h"

namespace soapwire {

/// Patrick Min's run-length format. Its grid is a cube, so the volume is padded at the high ends of its shorter axes.
void write_binvox(std::ostream& out, const Volume& volume);

/// The least that the file of a grid can take.
double least_binvox_bytes(const Grid& grid);

}  // namespace soapwire
