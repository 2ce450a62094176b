#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/loops/loop.h"

// The .cycle files of Zhuang, Zou, Carr and Ju (2013). docs/formats.md has the layout.
namespace soapwire {

/// Reads loops whose indices refer to the network's curves, as `write_cycle` writes them. If that leaves a loop
/// unclosed, the indices are tried as those of the sketch's strokes, which differ where strokes were split or merged.
std::vector<Loop> read_cycle(const std::filesystem::path& path, const Network& network);

void write_cycle(std::ostream& out, const std::vector<Loop>& loops);

}  // namespace soapwire
