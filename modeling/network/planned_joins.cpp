#include "modeling/network/planned_joins.h"

#include <algorithm>
#include <map>
#include <set>

#include "modeling/common/parallel.h"
#include "modeling/network/canonical_frame.h"

namespace soapwire {
namespace {

// As shares of the sketch's size.
/// Chains that pass further apart than this do not cross. A free end may reach twice as far.
constexpr double widest_gap = 0.05;
/// Curves that truly cross miss each other by up to this once they are sampled.
constexpr double sampling_gap = 0.005;

/// Neither gap may be more than this share of the chain's length.
constexpr double gap_per_length = 0.25;
/// Nor may the gap from sampling be more than this share of the longer chain, so that a small part of a large sketch
/// keeps its detail.
constexpr double sampling_gap_per_length = 0.02;
/// A stroke whose ends are within this share of its length is closed.
constexpr double closing_gap = 0.005;
// As multiples of the slack.
constexpr double crossing_spread = 5;
/// An end meets the nearest chain within twice this, and any other within this.
constexpr double end_spread = 7.5;

/// A join must save a walk of this many times its gap.
constexpr double crossing_detour = 2.5;
constexpr double end_detour = 7;
/// The two crossings of a pair of rings are at least this many times their gaps apart.
constexpr double ring_detour = 10;

/// Chains that pass at a smaller sine than this run beside each other, and do not cross.
constexpr double least_crossing_sine = 0.25;

/// Which places are joined so far, and by how long a walk.
class Links {
public:
    explicit Links(const std::vector<RepairChain>& chains) : at_chain_(chains.size()) {
        std::map<JunctionId, Place> first_at;
        for (std::size_t i = 0; i < 2 * chains.size(); ++i) {
            const RepairChain& chain = chains[i / 2];
            const Place end{i / 2, (i % 2) * chain.length()};
            if (const std::optional<JunctionId> anchor = chain.anchors[i % 2]) {
                add({first_at.try_emplace(*anchor, end).first->second, end});
            } else if (chain.is_ring) {
                add({{i / 2, 0}, end});
            }
        }
    }

    void add(const Approach& pair) {
        at_chain_[pair.from.chain].emplace(pair.from.arc, pair);
        at_chain_[pair.to.chain].emplace(pair.to.arc, Approach{pair.to, pair.from, pair.distance});
    }

    /// Whether a walk along chains and across joins gets from one place to the other within `budget`.
    bool joins(const Approach& pair, double budget) const {
        std::set<std::pair<double, Place>> waiting{{0, pair.from}};
        std::set<Place> left;
        while (!waiting.empty()) {
            const auto [walked, place] = waiting.extract(waiting.begin()).value();
            const double rest = budget - walked;
            if (rest < 0 || !left.insert(place).second) {
                continue;
            }
            if (place.chain == pair.to.chain && std::abs(place.arc - pair.to.arc) <= rest) {
                return true;
            }
            const std::multimap<double, Approach>& links = at_chain_[place.chain];
            for (auto link = links.lower_bound(place.arc - rest);
                 link != links.end() && link->first <= place.arc + rest; ++link) {
                waiting.emplace(walked + std::abs(link->first - place.arc) + link->second.distance, link->second.to);
            }
        }
        return false;
    }

private:
    std::vector<std::multimap<double, Approach>> at_chain_;
};

double piece_length_for(const std::vector<RepairChain>& chains, double size) {
    double total = 0;
    for (const RepairChain& chain : chains) {
        total += chain.length();
    }
    return std::min(widest_gap * size / 2, total / chains.size() / 2);
}

class JoinPlanner {
public:
    JoinPlanner(const std::vector<RepairChain>& chains, double size, std::optional<double> snap)
        : chains_(chains), size_(size), snap_(snap), finder_(chains, piece_length_for(chains, size)) {}

    /// Takes the narrowest first. One that would only close a loop a few times its own gap around is dropped: there the
    /// chains just pass near a junction, or near the other side of something thin.
    PlannedJoins run(const Checkpoint& checkpoint) {
        std::vector<std::vector<Approach>> passes(chains_.size());
        for_each_index(chains_.size(), {}, [&](std::size_t chain) {
            checkpoint();
            if (snap_ || !chains_[chain].is_settled()) {
                passes[chain] = finder_.passes(chain, reach(chain));
            } else if (chains_[chain].may_cross()) {
                passes[chain] = finder_.passes(chain, std::min(reach(chain), sampling_gap * size_));
                std::erase_if(passes[chain], [&](const Approach& pass) { return !is_missed_crossing(pass); });
            }
        });
        measure_slack(passes);
        std::vector<Candidate> candidates;
        for (std::size_t chain = 0; chain < chains_.size(); ++chain) {
            checkpoint();
            for (const Approach& pass : passes[chain]) {
                if (is_crossing(pass, !snap_ && is_one_of_a_pair(pass, passes[chain]))) {
                    candidates.push_back({pass, crossing_detour});
                }
            }
            add_closing(chain, candidates);
            add_end_candidates(chain, 0, candidates);
            add_end_candidates(chain, 1, candidates);
        }
        std::ranges::stable_sort(candidates, {},
                                 [&](const Candidate& candidate) { return rank_of(candidate.pair.distance / size_); });
        Links links(chains_);
        for (const auto& [pair, least_detour] : candidates) {
            checkpoint();
            if (!links.joins(pair, least_detour * pair.distance + 1e-6 * size_)) {
                joins_.pairs.push_back(pair);
                links.add(pair);
            }
        }
        joins_.merge_junctions = snap_.has_value();
        return std::move(joins_);
    }

private:
    struct Candidate {
        Approach pair;
        double least_detour = 0;
    };

    /// Even with a snap distance, a chain shorter than that is not made to meet all that it would reach.
    double reach(std::size_t chain) const {
        return snap_ ? std::min(*snap_, chains_[chain].length())
                     : std::min(widest_gap * size_, gap_per_length * chains_[chain].length());
    }

    double slack(const Approach& pair) const {
        return std::min(joins_.slack[pair.from.chain], joins_.slack[pair.to.chain]);
    }

    /// The median of the gaps at free ends, which are those of the nearest pass just before each. With no free ends, it
    /// is that of the gaps between rings that cross.
    void measure_slack(const std::vector<std::vector<Approach>>& passes) {
        std::vector<double> gaps;
        for (std::size_t i = 0; i < 2 * chains_.size(); ++i) {
            const double end = (i % 2) * chains_[i / 2].length();
            const auto is_at_end = [&](const Approach& pass) {
                return std::abs(pass.from.arc - end) <= 2 * reach(i / 2);
            };
            const auto pass = std::ranges::find_if(passes[i / 2], is_at_end);
            if (chains_[i / 2].is_free(static_cast<int>(i % 2)) && pass != passes[i / 2].end()) {
                gaps.push_back(pass->distance);
            }
        }
        for (std::size_t chain = 0, ends = gaps.size(); ends == 0 && chain < chains_.size(); ++chain) {
            for (const Approach& pass : passes[chain]) {
                gaps.insert(gaps.end(), is_one_of_a_pair(pass, passes[chain]) ? 1 : 0, pass.distance);
            }
        }
        std::ranges::sort(gaps);
        const double usual = snap_ ? *snap_ / crossing_spread : (gaps.empty() ? 0 : gaps[gaps.size() / 2]);
        for (std::size_t chain = 0; chain < chains_.size(); ++chain) {
            joins_.slack.push_back(std::min(usual, reach(chain) / 4));
        }
    }

    /// Whether a chain with both ends at junctions crosses another in mid-course. Unless both strokes were drawn
    /// through junctions, and are not of two separate wireframes, the curves that they sample must truly meet.
    bool is_missed_crossing(const Approach& pass) const {
        const RepairChain& one = chains_[pass.from.chain];
        const RepairChain& other = chains_[pass.to.chain];
        const auto is_midway = [&](const RepairChain& chain, double arc) {
            return std::min(arc, chain.length() - arc) > sampling_gap * size_;
        };
        const bool are_separate = one.wireframe && other.wireframe && one.wireframe != other.wireframe;
        return is_midway(one, pass.from.arc) && is_midway(other, pass.to.arc) &&
               ((one.is_drawn_through && other.is_drawn_through && !are_separate) ||
                pass.distance <= 1e-6 * size_ + 1.5 * (one.sag(pass.from.arc) + other.sag(pass.to.arc)));
    }

    /// Rings have no free ends to measure the slack by. But two rings on one surface cross twice, and squarely, which
    /// rings that only pass near each other rarely do.
    bool is_one_of_a_pair(const Approach& pass, const std::vector<Approach>& passes) const {
        const RepairChain& one = chains_[pass.from.chain];
        const RepairChain& other = chains_[pass.to.chain];
        const auto is_square = [&](const Approach& own) {
            return own.to.chain == pass.to.chain &&
                   one.direction(own.from.arc, own.distance).cross(other.direction(own.to.arc, own.distance)).norm() >
                       2 * least_crossing_sine;
        };
        const auto is_partner = [&](const Approach& own) {
            return is_square(own) && (one.at(own.from.arc) - one.at(pass.from.arc)).norm() >
                                         ring_detour * std::max(own.distance, pass.distance);
        };
        return one.is_ring && other.is_ring && &one != &other && is_square(pass) &&
               std::ranges::any_of(passes, is_partner);
    }

    bool is_crossing(const Approach& pass, bool is_sure) const {
        const double longer = std::max(chains_[pass.from.chain].length(), chains_[pass.to.chain].length());
        const double sampled = std::min(sampling_gap * size_, sampling_gap_per_length * longer);
        const double span = is_sure ? pass.distance : snap_.value_or(std::max(crossing_spread * slack(pass), sampled));
        const auto is_inner = [&](Place place) { return chains_[place.chain].is_inner(place.arc); };
        const auto is_free_end = [&](Place place) {
            return !is_inner(place) && chains_[place.chain].is_free(place.arc > 0 ? 1 : 0);
        };
        const auto direction = [&](Place place) { return chains_[place.chain].direction(place.arc, span / 2); };
        return pass.distance <= span && !is_free_end(pass.from) && !is_free_end(pass.to) &&
               (is_inner(pass.from) || is_inner(pass.to)) &&
               direction(pass.from).cross(direction(pass.to)).norm() > least_crossing_sine;
    }

    /// A stroke that all but closes, as a wing's section does at its trailing edge, is closed, whatever else its ends
    /// meet.
    void add_closing(std::size_t chain, std::vector<Candidate>& candidates) {
        const RepairChain& own = chains_[chain];
        const double gap = (own.points.back() - own.points.front()).norm();
        if (!snap_ && own.is_free(0) && own.is_free(1) && gap < closing_gap * own.length()) {
            candidates.push_back({{{chain, 0}, {chain, own.length()}, gap}, 0});
            joins_.slack[chain] = std::max(joins_.slack[chain], gap / 2);
        }
    }

    void add_end_candidates(std::size_t chain, int end, std::vector<Candidate>& candidates) const {
        if (!chains_[chain].is_free(end) && !(snap_ && chains_[chain].anchors[end])) {
            return;
        }
        const double usual_reach = end_spread * joins_.slack[chain];
        const double furthest = snap_ ? reach(chain) : std::clamp(2 * usual_reach, reach(chain), 2 * reach(chain));
        const std::vector<Approach> near = finder_.near({chain, end * chains_[chain].length()}, furthest);
        for (std::size_t i = 0; i < near.size() && (i == 0 || near[i].distance <= usual_reach); ++i) {
            candidates.push_back({near[i], end_detour});
        }
    }

    const std::vector<RepairChain>& chains_;
    double size_;
    std::optional<double> snap_;
    ApproachFinder finder_;
    PlannedJoins joins_;
};

}  // namespace

PlannedJoins plan_joins(const std::vector<RepairChain>& chains, double size, std::optional<double> snap,
                        const Checkpoint& checkpoint) {
    return JoinPlanner(chains, size, snap).run(checkpoint);
}

}  // namespace soapwire
