#pragma once

#include "modeling/io/parse.h"
#include "modeling/scene/shape_source.h"

namespace soapwire {

/// Reads the format that the extension names, in any letter case. Throws Error for a file that is unreadable, damaged
/// or has no curves.
Sketch read_sketch(const std::filesystem::path& path, const ReadOptions& options = {});

/// Reads a sketch, joins its strokes and repairs them.
Network read_network(const std::filesystem::path& path, const ReadOptions& options = {});

/// The network of a file's curves, or the form of its faces and surfaces. Of a file that has both it takes the curves,
/// unless they close no loop or the options ask for the mesh, and says which it took.
ShapeSource read_source(const std::filesystem::path& path, const ReadOptions& options, Warnings& warnings);

}  // namespace soapwire
