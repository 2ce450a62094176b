#pragma once

#include <vector>

#include "modeling/network/network.h"

namespace soapwire {

/// A closed path through a network, anticlockwise seen from outside.
struct Loop {
    std::vector<Step> steps;
    /// Whether the loop is left unfilled, as the rim of a hole.
    bool open = false;

    void reverse();
    /// Returns the loop's curves, ascending. Two loops are the same if these lists are equal.
    std::vector<CurveId> curves() const;
};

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

/// The curves that are on no loop.
std::vector<UnusedCurve> unused_curves(const Network& network, const std::vector<Loop>& loops);

/// The warning for a loop that stays unfilled. `cause` completes the sentence "It ...".
std::string left_open(LoopId loop, std::string_view cause);

}  // namespace soapwire
