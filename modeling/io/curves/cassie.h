#pragma once

#include "modeling/io/file_contents.h"

// The VR sketches of CASSIE (Yu, Arora, Stanko, Bærentzen, Singh and Bousseau, 2021).
namespace soapwire {

/// Reads the raw strokes of a .curves file.
FileContents read_cassie_strokes(const std::filesystem::path& path);

/// Reads a .json sketch graph. Each of its `segments` becomes a stroke whose ends lie on the segment's nodes.
FileContents read_cassie_graph(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
