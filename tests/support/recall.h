#pragma once

#include "tests/support/shapes.h"

// How well the loop search does on real sketches, for the tests and the benchmark.
namespace soapwire::test {

struct Recall {
    /// Of the wanted loops: those among the filled loops found, and all.
    int found = 0;
    int wanted = 0;
    /// Loops found, filled or open, and the networks' independent cycles.
    int loops = 0;
    int cycles = 0;

    double share() const { return static_cast<double>(found) / wanted; }
    /// Searches a network. A wanted loop is a set of strokes.
    void add(const Network& network, const std::vector<std::set<std::size_t>>& wanted_loops);
};

/// Of the .cycle files.
Recall reference_recall();
/// Of the artists' patches, from the VR files that end in ".json" or ".curves".
Recall artists_recall(const std::string& ending);

/// Raw strokes and graphs.
std::vector<std::filesystem::path> vr_sketches();

/// The share of a sketch's loops that stay the same when it is turned, scaled and moved, and its strokes are shuffled
/// and some reversed.
double share_kept_when_shuffled(const std::filesystem::path& path);

}  // namespace soapwire::test
