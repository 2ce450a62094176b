#include "modeling/network/junction_clusters.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>

namespace soapwire {
namespace {

/// Neighbouring planned joins on a chain are one if they are nearer than this multiple of its slack, and than this
/// share of the usual step between junctions.
constexpr double merge_per_slack = 7;
constexpr double merge_per_step = 1.0 / 3;
/// The centres of two clusters merge only within this multiple of that distance, so that a row of clusters does not
/// become one.
constexpr double widest_merge = 1.2;
/// Two clusters are also one if they are nearer than this multiple of the slack, and than this share of the step from
/// either to any other.
constexpr double pair_per_slack = 10;
constexpr double pair_per_step = 0.55;
/// Places on a chain that are this share of its length apart are the same.
constexpr double same_place = 1e-6;

/// The distances along chains from one station to the next, ascending, each with the later one's place in their order.
using Steps = std::vector<std::pair<double, std::size_t>>;

/// A short step between junctions: a quarter of the chains' length is in shorter ones. The many tiny steps within
/// clusters hardly count.
double usual_step(const Steps& steps) {
    double left = 0;
    for (const auto& step : steps) {
        left += step.first / 4;
    }
    return std::ranges::find_if(steps, [&](const auto& step) { return (left -= step.first) <= 0; })->first;
}

/// The places of all planned joins and ends, in sets that are to meet.
class Stations {
public:
    Stations(const std::vector<RepairChain>& chains, const PlannedJoins& joins)
        : chains_(chains), slack_(joins.slack), sets_(2 * (chains.size() + joins.pairs.size())) {
        std::map<JunctionId, std::size_t> first_at;
        for (std::size_t chain = 0; chain < chains.size(); ++chain) {
            for (int end = 0; end < 2; ++end) {
                const std::optional<JunctionId> anchor = chains[chain].anchors[end];
                const std::size_t station = add({chain, end * chains[chain].length()}, 0);
                groups_.back().anchor = anchor;
                if (anchor) {
                    unite(first_at.try_emplace(*anchor, station).first->second, station);
                } else if (end == 1 && chains[chain].is_ring) {
                    unite(station - 1, station);
                }
            }
        }
        for (const Approach& pair : joins.pairs) {
            const std::size_t station = add(pair.from, pair.distance);
            unite(station, add(pair.to, pair.distance));
        }
    }

    void merge_neighbours(bool merge_junctions) {
        const std::vector<std::size_t> order = along_chains();
        const Steps steps = steps_between(order);
        const double widest = merge_per_step * usual_step(steps);
        for (const auto& [distance, i] : steps) {
            const std::size_t a = order[i - 1];
            const std::size_t b = order[i];
            const double chain_length = chains_[places_[a].chain].length();
            const double reach = std::min({merge_per_slack * slack_[places_[a].chain], widest, chain_length / 2});
            const Group& one = groups_[sets_.find_set(a)];
            const Group& other = groups_[sets_.find_set(b)];
            // An end that meets nothing is left to be trimmed.
            const bool is_near = one.count > 1 && other.count > 1 && distance <= reach &&
                                 (one.centre() - other.centre()).norm() <= widest_merge * reach;
            if ((is_near || distance <= same_place * chain_length) &&
                (merge_junctions || !one.anchor || !other.anchor)) {
                unite(a, b);
            }
        }
    }

    /// Merges two sets that are far nearer to each other than to any third, as where two strokes were meant to meet a
    /// curve at one point. Left apart, they would make a sliver.
    void merge_lone_pairs() {
        struct Nearest {
            std::size_t set = 0;
            double step = 0;
            double slack = 0;
            /// The shortest step to any other set.
            double next = HUGE_VAL;
        };
        const std::vector<std::size_t> order = along_chains();
        std::map<std::size_t, Nearest> nearest;
        for (const auto& [step, i] : steps_between(order)) {
            const std::array ends{sets_.find_set(order[i - 1]), sets_.find_set(order[i])};
            for (int k = 0; k < 2 && ends[0] != ends[1] && groups_[ends[0]].count > 1 && groups_[ends[1]].count > 1;
                 ++k) {
                const Nearest first{ends[1 - k], step, slack_[places_[order[i]].chain]};
                Nearest& own = nearest.try_emplace(ends[k], first).first->second;
                own.next = own.set == first.set ? own.next : std::min(own.next, step);
            }
        }
        for (const auto& [set, own] : nearest) {
            const Nearest& other = nearest.at(own.set);
            if (set > own.set || other.set != set || (groups_[set].anchor && groups_[own.set].anchor)) {
                continue;
            }
            const double width = std::max(own.step, (groups_[set].centre() - groups_[own.set].centre()).norm());
            const double next = std::min(own.next, other.next);
            if (std::isfinite(next) && width < std::min(pair_per_step * next, pair_per_slack * own.slack)) {
                unite(set, own.set);
            }
        }
    }

    std::vector<JunctionCluster> clusters() {
        std::map<std::size_t, JunctionCluster> by_root;
        const std::vector<std::size_t> order = along_chains();
        for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
            // The stations of one passage: those next to each other on a chain, in one set, with no real loop between.
            const std::size_t root = sets_.find_set(order[first]);
            JunctionCluster& cluster = by_root[root];
            Place place = places_[order[first]];
            double sum = 0;
            for (end = first; end == first || (end < order.size() && is_same_passage(order[end - 1], order[end]));
                 ++end) {
                sum += places_[order[end]].arc;
                cluster.joins += static_cast<int>(order[end] >= 2 * chains_.size() && order[end] % 2 == 0);
                cluster.widest_gap = std::max(cluster.widest_gap, gaps_[order[end]]);
            }
            const double last = places_[order[end - 1]].arc;
            place.arc = place.arc == 0 ? 0 : (last == chains_[place.chain].length() ? last : sum / (end - first));
            cluster.places.push_back(place);
            if (place.arc == 0 && last == chains_[place.chain].length()) {
                cluster.places.push_back({place.chain, last});
            }
        }
        std::vector<JunctionCluster> result;
        result.reserve(by_root.size());
        for (auto& entry : by_root) {
            result.push_back(std::move(entry.second));
        }
        return result;
    }

private:
    struct Group {
        Vec3 sum;
        int count = 1;
        std::optional<JunctionId> anchor;

        Vec3 centre() const { return sum / count; }
    };

    std::size_t add(Place place, double gap) {
        places_.push_back(place);
        gaps_.push_back(gap);
        groups_.push_back({chains_[place.chain].at(place.arc), 1, {}});
        return places_.size() - 1;
    }

    void unite(std::size_t a, std::size_t b) {
        const Group one = groups_[sets_.find_set(a)];
        const Group other = groups_[sets_.find_set(b)];
        if (sets_.find_set(a) != sets_.find_set(b)) {
            sets_.union_set(a, b);
            groups_[sets_.find_set(a)] = {one.sum + other.sum, one.count + other.count,
                                          one.anchor ? one.anchor : other.anchor};
        }
    }

    std::vector<std::size_t> along_chains() const {
        std::vector<std::size_t> order(places_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t station) { return places_[station]; });
        return order;
    }

    Steps steps_between(const std::vector<std::size_t>& order) const {
        Steps steps;
        for (std::size_t i = 1; i < order.size(); ++i) {
            if (places_[order[i - 1]].chain == places_[order[i]].chain) {
                steps.emplace_back(places_[order[i]].arc - places_[order[i - 1]].arc, i);
            }
        }
        std::ranges::sort(steps);
        return steps;
    }

    bool is_same_passage(std::size_t a, std::size_t b) {
        if (places_[a].chain != places_[b].chain || sets_.find_set(a) != sets_.find_set(b)) {
            return false;
        }
        const RepairChain& chain = chains_[places_[a].chain];
        return places_[b].arc - places_[a].arc <=
               2 * (chain.at(places_[b].arc) - chain.at(places_[a].arc)).norm() + same_place * chain.length();
    }

    const std::vector<RepairChain>& chains_;
    const std::vector<double>& slack_;
    std::vector<Place> places_;  // The chains' ends first, and then the planned joins, each in pairs.
    std::vector<double> gaps_;
    std::vector<Group> groups_;  // Valid for the root of each set.
    boost::disjoint_sets_with_storage<> sets_;
};

/// The point nearest to the chains' tangent lines, which is the true corner of straight ones that stop short. Where the
/// lines are too near parallel to say, it is drawn towards the places themselves. Chains that are settled hardly move.
Vec3 junction_position(const std::vector<RepairChain>& chains, const JunctionCluster& cluster) {
    const Vec3 origin = chains[cluster.places[0].chain].at(cluster.places[0].arc);
    double spread = 0;
    for (const Place place : cluster.places) {
        spread = std::max(spread, (chains[place.chain].at(place.arc) - origin).norm());
    }
    Vec3 offset = Vec3::Zero();
    for (const double pull : {1e-12, 0.3}) {
        Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
        Vec3 known = Vec3::Zero();
        for (const Place place : cluster.places) {
            const RepairChain& chain = chains[place.chain];
            const Vec3 along = chain.direction(place.arc, spread / 4);
            const Eigen::Matrix3d across =
                (chain.is_settled() ? 1e3 : 1) * ((1 + pull) * Eigen::Matrix3d::Identity() - along * along.transpose());
            matrix += across;
            known += across * (chain.at(place.arc) - origin);
        }
        offset = matrix.ldlt().solve(known);
        if (offset.norm() <= 2 * spread) {
            break;
        }
    }
    return origin + offset;
}

}  // namespace

std::vector<JunctionCluster> find_junction_clusters(const std::vector<RepairChain>& chains, const PlannedJoins& joins) {
    Stations stations(chains, joins);
    stations.merge_neighbours(joins.merge_junctions);
    // A snap distance that the user gave is not exceeded by a guess.
    if (!joins.merge_junctions) {
        stations.merge_lone_pairs();
    }
    std::vector<JunctionCluster> clusters = stations.clusters();
    for (JunctionCluster& cluster : clusters) {
        const auto anchor = std::ranges::find_if(cluster.places, [&](Place place) {
            const RepairChain& chain = chains[place.chain];
            return (place.arc == 0 && chain.anchors[0]) || (place.arc == chain.length() && chain.anchors[1]);
        });
        cluster.is_anchored = anchor != cluster.places.end();
        cluster.position =
            cluster.is_anchored ? chains[anchor->chain].at(anchor->arc) : junction_position(chains, cluster);
    }
    return clusters;
}

}  // namespace soapwire
