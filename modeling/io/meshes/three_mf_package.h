#pragma once

#include "modeling/io/archives/zip_reader.h"

namespace soapwire {

/// Checks the model parts of an unpacked 3MF package, and packs it again for lib3mf. Throws Error with the part's name
/// and line for a fault.
///
/// lib3mf 1.8 needs this. It reads a number such as "1,5" as 1, and a model that is cut short as whole. It also refuses
/// a whole file over a triangle that repeats a vertex, or over metadata and names that slicers commonly write, so those
/// are taken out.
std::string checked_3mf_package(const ArchiveEntries& entries, Warnings& warnings);

}  // namespace soapwire
