#pragma once

#include "geometry/point_index.h"
#include "modeling/network/repair_chain.h"

namespace soapwire {

/// Two places on chains that are near each other.
struct Approach {
    Place from;
    Place to;
    double distance = 0;
};

/// Finds where chains come near each other, or near distant parts of themselves.
class ApproachFinder {
public:
    /// Indexes the chains in pieces no longer than `piece_length`. The chains must outlive the finder.
    ApproachFinder(const std::vector<RepairChain>& chains, double piece_length);

    /// Returns the nearest place on each chain within `reach` of `place`, nearest first.
    std::vector<Approach> near(Place place, double reach) const;

    /// Returns the local minima, up to `reach`, of the distance from `chain` to the chains around it, nearest first.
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
