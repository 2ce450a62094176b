#pragma once

#include "modeling/io/files.h"
#include "modeling/render/slice_picture.h"

namespace soapwire {

/// Writes a .png figure or a .npy array.
void write_slice(OutputFile& file, const Slice& slice);

}  // namespace soapwire
