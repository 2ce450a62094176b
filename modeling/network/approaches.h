#pragma once

#include "geometry/point_index.h"
#include "modeling/network/repair_chain.h"

namespace soapwire {

/// Two places that are near each other.
struct Approach {
    Place from;
    Place to;
    double distance = 0;
};

/// Finds where wires come near each other, or near distant parts of themselves.
class ApproachFinder {
public:
    /// The wires must outlive it. They are searched in pieces no longer than `piece_length`.
    ApproachFinder(const std::vector<RepairChain>& chains, double piece_length);

    /// For each wire within `reach` of a place, its nearest place. The nearest comes first.
    std::vector<Approach> near(Place place, double reach) const;

    /// Each place where a wire's distance from another has a local minimum of at most `reach`. The nearest comes first.
    std::vector<Approach> passes(std::size_t chain, double reach) const;

private:
    struct Piece {
        std::size_t chain = 0;
        double begin = 0;
        double end = 0;
    };

    static std::vector<Piece> cut_pieces(const std::vector<RepairChain>& chains, double piece_length);
    std::vector<Vec3> middles() const;
    Approach between(const Piece& a, const Piece& b) const;
    bool is_apart(const Approach& approach, double reach) const;

    const std::vector<RepairChain>& chains_;
    double piece_length_;
    std::vector<Piece> pieces_;
    PointIndex index_;
};

}  // namespace soapwire
