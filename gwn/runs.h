#pragma once

#include <span>
#include <vector>

#include "gwn/lattice.h"

namespace soapwire::gwn {

/// A set of a column's samples, as ascending runs that are not empty and do not touch.
using Runs = std::vector<Run>;

/// Adds a run that starts no earlier than the last one does.
inline void append(Runs& runs, Run run) {
    if (run.empty()) {
        return;
    }
    if (!runs.empty() && runs.back().end >= run.begin) {
        runs.back().end = std::max(runs.back().end, run.end);
    } else {
        runs.push_back(run);
    }
}

/// Whether a winding number means inside: at least one half, allowing for rounding, since it is exactly one half all
/// over a flat hole.
inline bool is_inside(double winding_number) {
    return winding_number >= 0.5 - 1e-10;
}

/// Replaces `runs` by the samples that are inside.
void threshold(std::span<const double> winding_numbers, Runs& runs);

/// These three functions return the union, the intersection and the difference of two sets of samples.
Runs unite(std::span<const Run> a, std::span<const Run> b);
Runs intersect(std::span<const Run> a, std::span<const Run> b);
Runs subtract(std::span<const Run> a, std::span<const Run> b);

}  // namespace soapwire::gwn
