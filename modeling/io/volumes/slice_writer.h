#pragma once

#include "modeling/io/files.h"
#include "modeling/render/slice_picture.h"

namespace soapwire {

/// Writes a slice as a .png plot or a .npy array, as the file's extension says.
void write_slice(OutputFile& file, const Slice& slice);

}  // namespace soapwire
