#pragma once

#include "bem/framed_rim.h"
#include "modeling/surfacing/surface_choices.h"

// Finds the surface's normal along every curve of a network from the curves alone, and with it the creases.
//
// Each loop suggests a normal at each of its corners: see corner_normals.h. At a junction, corners that share a curve
// and agree within the crease angle are averaged. So each side of a curve has a normal at each end, and the curve is a
// crease where its two sides differ; one that differs at a single end fades out. Between the ends, the normal follows a
// rotation-minimizing frame, with the remaining twist spread evenly by length.
namespace soapwire {

/// Frames are given at a curve's points, and a mark or a fuller patch turns them between its ends. So this cuts the
/// long segments of the curves that such choices affect into shorter ones along the same line.
void divide_shaped_curves(Network& network, const SurfaceChoices& choices);

struct RimFrames {
    /// The frames of a loop's segments, in the order of `points(network, loop)`. They are empty for a loop that is
    /// open, that is a flat face, or about which the curves say nothing: the soap film suits those.
    std::vector<bem::SegmentFrame> segments;
    /// Whether the loop has a crease anywhere, or an edge with no neighbour.
    bool has_crease = false;
};

/// Returns the frames of each loop.
std::vector<RimFrames> rim_frames(
    const Network& network, const std::vector<Loop>& loops, double crease_degrees, const SurfaceChoices& choices = {},
    const Checkpoint& checkpoint = [] {});

}  // namespace soapwire
