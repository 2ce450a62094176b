#include "modeling/network/approaches.h"

#include <algorithm>
#include <map>

#include "modeling/network/canonical_frame.h"

namespace soapwire {
namespace {

/// A chain has come back to itself if it went this many times as far as the reach to do so.
constexpr double detour = 4;

}  // namespace

ApproachFinder::ApproachFinder(const std::vector<RepairChain>& chains, double piece_length)
    : chains_(chains), piece_length_(piece_length), pieces_(cut_pieces(chains, piece_length)), index_(middles()) {}

std::vector<ApproachFinder::Piece> ApproachFinder::cut_pieces(const std::vector<RepairChain>& chains,
                                                              double piece_length) {
    std::vector<Piece> pieces;
    for (std::size_t chain = 0; chain < chains.size(); ++chain) {
        const std::vector<double>& arcs = chains[chain].arcs;
        // Points far denser than a piece are passed over, so that the work does not grow with their square.
        for (std::size_t from = 0, to = 1; to < arcs.size(); ++to) {
            const double span = arcs[to] - arcs[from];
            if (span < piece_length / 8 && to + 1 < arcs.size()) {
                continue;
            }
            const int parts = static_cast<int>(span / piece_length) + 1;
            for (int part = 0; part < parts; ++part) {
                const double end = part + 1 < parts ? arcs[from] + span * (part + 1) / parts : arcs[to];
                pieces.push_back({chain, arcs[from] + span * part / parts, end});
            }
            from = to;
        }
    }
    return pieces;
}

std::vector<Vec3> ApproachFinder::middles() const {
    std::vector<Vec3> points;
    points.reserve(pieces_.size());
    for (const Piece& piece : pieces_) {
        points.push_back(chains_[piece.chain].at((piece.begin + piece.end) / 2));
    }
    return points;
}

Approach ApproachFinder::between(const Piece& a, const Piece& b) const {
    const RepairChain& one = chains_[a.chain];
    const RepairChain& other = chains_[b.chain];
    const Vec3 start_a = one.at(a.begin);
    const Vec3 start_b = other.at(b.begin);
    const Vec2 shares = nearest_between_segments(start_b - start_a, one.at(a.end) - start_a, other.at(b.end) - start_b);
    const Place from{a.chain, std::lerp(a.begin, a.end, shares[0])};
    const Place to{b.chain, std::lerp(b.begin, b.end, shares[1])};
    return {from, to, (one.at(from.arc) - other.at(to.arc)).norm()};
}

bool ApproachFinder::is_apart(const Approach& approach, double reach) const {
    const RepairChain& chain = chains_[approach.from.chain];
    const double along = std::abs(approach.from.arc - approach.to.arc);
    return approach.from.chain != approach.to.chain ||
           (chain.points.front() == chain.points.back() ? std::min(along, chain.length() - along) : along) >
               std::min(detour * reach, chain.length() / 2);
}

std::vector<Approach> ApproachFinder::near(Place place, double reach) const {
    std::map<std::size_t, Approach> nearest;
    for (const std::size_t i : index_.within(chains_[place.chain].at(place.arc), reach + piece_length_)) {
        const Approach approach = between({place.chain, place.arc, place.arc}, pieces_[i]);
        if (approach.distance <= reach && is_apart(approach, reach)) {
            Approach& best = nearest.try_emplace(approach.to.chain, approach).first->second;
            best = approach.distance < best.distance ? approach : best;
        }
    }
    std::vector<Approach> found;
    found.reserve(nearest.size());
    for (const auto& entry : nearest) {
        found.push_back(entry.second);
    }
    std::ranges::stable_sort(found, {}, &Approach::distance);
    return found;
}

std::vector<Approach> ApproachFinder::passes(std::size_t chain, double reach) const {
    std::map<std::pair<std::size_t, std::size_t>, Approach> pairs;
    const auto own = std::ranges::lower_bound(pieces_, chain, {}, &Piece::chain);
    for (std::size_t i = own - pieces_.begin(); i < pieces_.size() && pieces_[i].chain == chain; ++i) {
        for (const std::size_t j : index_.within(index_.points()[i], reach + 1.2 * piece_length_)) {
            if (const Approach approach = between(pieces_[i], pieces_[j]); approach.distance <= reach) {
                pairs.emplace(std::pair(i, j), approach);
            }
        }
    }
    std::vector<Approach> found;
    for (const auto& [key, approach] : pairs) {
        bool is_least = is_apart(approach, reach);
        for (int k = 0; k < 9 && is_least; ++k) {
            const auto beside = pairs.find({key.first + k / 3 - 1, key.second + k % 3 - 1});
            is_least = beside == pairs.end() || beside->second.to.chain != approach.to.chain ||
                       std::pair(rank_of(beside->second.distance / reach), k) >=
                           std::pair(rank_of(approach.distance / reach), 4);
        }
        if (is_least) {
            found.push_back(approach);
        }
    }
    std::ranges::stable_sort(found, {}, &Approach::distance);
    return found;
}

}  // namespace soapwire
