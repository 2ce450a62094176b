#pragma once

#include <array>
#include <optional>

#include "modeling/network/chain.h"

namespace soapwire {

/// What repair takes for one stroke: curves that follow each other with no branch between them. A place on it is named
/// by its arc, the length from its start.
struct RepairChain : Chain {
    std::vector<double> arcs;
    /// Of each segment.
    std::vector<CurveId> curves;
    /// The junctions at its start and its end, where it already meets others.
    std::array<std::optional<JunctionId>, 2> anchors;
    /// Closed, and meeting nothing.
    bool is_ring = false;
    /// It runs against the way that it was drawn.
    bool is_reversed = false;

    double length() const { return arcs.back(); }
    bool is_free(int end) const { return !anchors[end] && !is_ring; }
    bool is_inner(double arc) const { return is_ring || (arc > 0 && arc < length()); }
    bool is_settled() const { return anchors[0] && anchors[1]; }

    std::size_t segment(double arc) const;
    Vec3 at(double arc) const;
    /// Of the chord that reaches `reach` each way.
    Vec3 direction(double arc, double reach) const;
};

/// In the order and directions of an CanonicalFrame.
std::vector<RepairChain> find_repair_chains(const Network& network);

struct Place {
    std::size_t chain = 0;
    double arc = 0;

    auto operator<=>(const Place&) const = default;
};

}  // namespace soapwire
