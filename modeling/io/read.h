#pragma once

#include "modeling/common/units.h"
#include "modeling/io/parse.h"
#include "modeling/scene/shape_source.h"

namespace soapwire {

/// Reads the format that the extension names, in any letter case. Throws Error for a file that is unreadable, damaged
/// or has no curves.
Sketch read_sketch(const std::filesystem::path& path, const ReadOptions& options = {});

/// Reads a sketch, joins its strokes and repairs them.
Network read_network(const std::filesystem::path& path, const ReadOptions& options = {});

/// Reads a file's curves as a network, or its faces and surfaces as an ImportedSurface. If the file has both, the
/// curves are taken unless they close no loop or the options ask for the mesh, and a warning says which was taken.
ShapeSource read_source(const std::filesystem::path& path, const ReadOptions& options, Warnings& warnings);

/// Like `read_source`, but if a file's faces are a part of the model beside its curves, as the hulls of an Open Brush
/// sketch are, they follow as a second shape. `unit` receives the unit that the file names.
std::vector<ShapeSource> read_sources(const std::filesystem::path& path, const ReadOptions& options, Warnings& warnings,
                                      Unit& unit);

/// Returns a message that says how a sketch passes the limits on its curves and points, or an empty string.
std::string excess(const Sketch& sketch);

}  // namespace soapwire
