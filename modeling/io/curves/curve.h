#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/network/network.h"
#include "modeling/network/sketch.h"

// The .curve files of Zhuang, Zou, Carr and Ju (2013). docs/formats.md has the layout.
namespace soapwire {

Sketch read_curve(const std::filesystem::path& path);
void write_curve(std::ostream& out, const Network& network);

}  // namespace soapwire
