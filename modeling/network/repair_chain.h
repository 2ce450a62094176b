#pragma once

#include <array>
#include <optional>

#include "modeling/network/chain.h"

namespace soapwire {

/// A chain, which repair treats as one stroke. A place on the chain is named by its arc, the length from its start.
struct RepairChain : Chain {
    std::vector<double> arcs;
    /// The curve that each segment belongs to.
    std::vector<CurveId> curves;
    /// The junctions at its start and its end, where it already meets others.
    std::array<std::optional<JunctionId>, 2> anchors;
    /// Whether the chain is closed and meets nothing.
    bool is_ring = false;
    /// Whether the chain runs against the direction in which it was drawn.
    bool is_reversed = false;

    /// Whether it is part of a stroke that goes on through a junction. Such a stroke was drawn across others, and is
    /// not an edge of a wireframe.
    bool is_drawn_through = false;

    /// The number of its connected piece, if that piece has enough junctions to be a wireframe of its own.
    std::optional<std::size_t> wireframe;

    double length() const { return arcs.back(); }
    bool is_free(int end) const { return !anchors[end] && !is_ring; }
    bool is_inner(double arc) const { return is_ring || (arc > 0 && arc < length()); }
    /// Whether both ends are at junctions already.
    bool is_settled() const { return anchors[0] && anchors[1]; }

    /// Whether it may cross others that it does not meet yet. The straight edges of a wireframe do not.
    bool may_cross() const {
        return !is_settled() || is_drawn_through ||
               (points.size() > steps.size() + 1 && length() > 1.01 * (points.back() - points.front()).norm());
    }

    std::size_t segment(double arc) const;
    /// About how far the curve that was sampled is from the chain's segment at an arc.
    double sag(double arc) const;
    Vec3 at(double arc) const;
    /// Returns the unit direction of the chord from `arc - reach` to `arc + reach`. On a ring, the chord may pass the
    /// start, and spans at most a quarter of it.
    Vec3 direction(double arc, double reach) const;
};

/// Cuts a network into chains, in the order and directions that its CanonicalFrame gives.
std::vector<RepairChain> find_repair_chains(const Network& network);

/// A point on a RepairChain, given by the chain's index and the arc length from its start.
struct Place {
    std::size_t chain = 0;
    double arc = 0;

    auto operator<=>(const Place&) const = default;
};

}  // namespace soapwire
