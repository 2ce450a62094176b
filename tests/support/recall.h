#pragma once

#include "tests/support/shapes.h"

// How well the loop search does on real sketches, for the tests and the benchmark.
namespace soapwire::test {

/// Counts of the wanted loops that the search finds, summed over networks.
struct Recall {
    /// `found` of the `wanted` loops are among the filled loops that the search returned.
    int found = 0;
    int wanted = 0;
    /// The numbers of loops found, filled or open, and of independent cycles in the networks.
    int loops = 0;
    int cycles = 0;

    double share() const { return static_cast<double>(found) / wanted; }
    /// Searches a network and adds the outcome to the counts. Each wanted loop is a set of stroke indices.
    void add(const Network& network, const std::vector<std::set<std::size_t>>& wanted_loops);
};

/// Which files to measure. The latest weights were chosen on the even ones, counted from 0 in the order of their names.
enum class Files { all, odd };

/// Measures the recall of the loops in the reference .cycle files.
Recall reference_recall(Files files = Files::all);
/// Measures the recall of the artists' patches in the VR files with this `ending`, ".json" or ".curves".
Recall artists_recall(const std::string& ending, Files files = Files::all);

/// Lists the VR sketch files, both raw strokes and graphs.
std::vector<std::filesystem::path> vr_sketches();

/// The share of a sketch's loops that stay the same when it is turned, scaled and moved, and its strokes are shuffled
/// and some reversed.
double share_kept_when_shuffled(const std::filesystem::path& path);

}  // namespace soapwire::test
