#pragma once

#include <optional>
#include <vector>

#include "modeling/network/network.h"

namespace soapwire {

/// A closed path through a network. Seen from outside, its face lies to its left, so a lone loop runs anticlockwise.
struct Loop {
    std::vector<Step> steps;
    /// Whether the loop is left unfilled, as the rim of a hole.
    bool open = false;
    /// Loops with the same number above 0 are the rims of one face, and are all open or all filled. With 0, the loop is
    /// a face by itself.
    std::size_t face = 0;
    /// Whether the loop is cut out of what the face's other loops span. Two or more of those are joined by a tube.
    bool is_hole = false;
    /// A path that lies within the face: from one rim to another, or to the tip of a cone.
    std::vector<Step> seam{};

    void reverse();
    /// Returns the loop's curves, ascending. A ring can be two loops, such as a can's lid and a rim of its wall.
    std::vector<CurveId> curves() const;
    /// Whether two loops have the same curves and the same face.
    bool is_same(const Loop& other) const { return face == other.face && curves() == other.curves(); }
};

/// The indices of each face's loops, ascending. The faces are in the order of their first loops.
std::vector<std::vector<std::size_t>> faces_of(const std::vector<Loop>& loops);

/// Joins curves into rings, each a loop. Returns nothing unless exactly two of the curves end at each of their
/// junctions.
std::optional<std::vector<Loop>> rings_of(const Network& network, std::span<const CurveId> curves);

/// Whether a loop has at least one step, each step starts where the one before ends, and no curve occurs twice.
bool is_closed(const Network& network, const Loop& loop);

/// Returns the points once around a loop, without repeating the first.
std::vector<Vec3> points(const Network& network, const Loop& loop);

/// The strokes that a loop runs along, each once, in the order in which it meets them.
std::vector<std::size_t> sources(const Network& network, const Loop& loop);

/// A loop's passage along a curve.
struct Passage {
    std::size_t loop = 0;
    bool forward = true;
};

/// For each curve, the loops along it, filled or open.
std::vector<std::vector<Passage>> passages(const Network& network, const std::vector<Loop>& loops);

struct UnusedCurve {
    CurveId curve{};
    /// True if the curve leads to a free end, and false if it is a bridge between loops.
    bool is_dangling = false;
};

/// The curves that are on no loop and in no seam.
std::vector<UnusedCurve> unused_curves(const Network& network, const std::vector<Loop>& loops);

/// The warning for a loop that stays unfilled. `cause` completes the sentence "It ...".
std::string left_open(LoopId loop, std::string_view cause);

}  // namespace soapwire
