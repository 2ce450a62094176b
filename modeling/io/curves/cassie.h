#pragma once

#include "modeling/io/file_contents.h"

// The VR sketches of CASSIE (Yu, Arora, Stanko, Bærentzen, Singh and Bousseau, 2021).
namespace soapwire {

/// Raw strokes, from a .curves file.
FileContents read_cassie_strokes(const std::filesystem::path& path);

/// A stroke for each of the `segments` of a .json sketch graph, with its ends on its nodes.
FileContents read_cassie_graph(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace soapwire
