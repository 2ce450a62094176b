#include "modeling/loops/beam_search.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "modeling/common/parallel.h"

namespace soapwire {
namespace {

constexpr std::size_t beam_width = 100;
/// A state this far behind the best does not catch up.
const Cost hopeless = to_cost(18);
/// The most nodes that are chosen together. A state holds a choice for each.
constexpr std::size_t region_size = 48;
constexpr std::size_t revisited_size = 32;
constexpr int most_sweeps = 4;
constexpr std::size_t most_regions_at_once = 8;
/// The share of the time that the first choice of all the orders takes.
constexpr double first_pass_share = 0.3;
/// A longer face is not followed, and costs nothing. That keeps the time linear, and it cannot be closed cheaply.
constexpr std::size_t longest_face = 64;

constexpr int undecided = -1;

struct State {
    Cost cost = 0;
    /// A hash of the choices that still have neighbours to come. States that share it have much the same future.
    std::uint64_t front = 0;
    std::array<std::uint8_t, region_size> choices{};
};

/// Searches one region at a time, for one thread.
class BeamSearch {
public:
    /// `chosen` has the choices outside the region, and must outlive this object.
    BeamSearch(const BiconnectedBlock& block, const CyclicOrders& orders, FaceCosts face_costs,
               const RotationSystem& chosen)
        : block_(block),
          orders_(orders),
          face_costs_(std::move(face_costs)),
          chosen_(chosen),
          turn_of_(block.node_count(), undecided) {}

    /// Returns the cheapest choices for a region given the nodes chosen outside it, or with `as_is`, its present ones.
    State search(const std::vector<int>& region, bool as_is) {
        for (std::size_t turn = 0; turn < region.size(); ++turn) {
            turn_of_[region[turn]] = static_cast<int>(turn);
        }
        states_.assign(1, State());
        for (turn_ = 0; turn_ < static_cast<int>(region.size()); ++turn_) {
            const int node = region[turn_];
            const int first = as_is ? chosen_[node] : 0;
            keep_best(node, extensions(node, first, as_is ? first + 1 : orders_.count(node)));
        }
        for (const int node : region) {
            turn_of_[node] = undecided;
        }
        return states_.front();
    }

private:
    struct Extension {
        Cost cost = 0;
        int state = 0;
        int choice = 0;

        auto operator<=>(const Extension&) const = default;
    };

    int choice(const State& state, int node) const {
        const int turn = turn_of_[node];
        return turn == undecided ? chosen_[node] : (turn < turn_ ? state.choices[turn] : undecided);
    }

    /// Follows the face on the left of a dart until it is back at its node. Empty if it meets an undecided one first.
    void follow(const State& state, Dart first, Circuit& path) const {
        path.assign(1, first);
        for (int node = block_.head(first); node != block_.tail(first); node = block_.head(path.back())) {
            const int order = choice(state, node);
            if (order == undecided || path.size() == longest_face) {
                path.clear();
                return;
            }
            path.push_back(orders_.previous(opposite(path.back()), order));
        }
    }

    /// Returns the cost of the faces that an order closes, given the paths that leave its node and come back.
    Cost closing_cost(const std::vector<Dart>& darts, int order) {
        Cost sum = 0;
        for (std::size_t first = 0; first < darts.size(); ++first) {
            face_.clear();
            // A face that passes the node several times is counted from the first of its darts.
            for (std::size_t i = first;
                 i >= first && !paths_[i].empty() && face_.size() + paths_[i].size() <= longest_face;) {
                face_.insert(face_.end(), paths_[i].begin(), paths_[i].end());
                i = std::ranges::lower_bound(darts, orders_.previous(opposite(face_.back()), order)) - darts.begin();
                if (i == first) {
                    sum += face_costs_(face_);
                    break;
                }
            }
        }
        return sum;
    }

    std::vector<Extension> extensions(int node, int first_order, int end_order) {
        const std::vector<Dart>& darts = block_.leaving[node];
        std::vector<Extension> result;
        for (int state = 0; state < static_cast<int>(states_.size()); ++state) {
            for (int order = first_order; order < end_order; ++order) {
                Cost cost = states_[state].cost;
                for (const Dart dart : darts) {
                    const int other = choice(states_[state], block_.head(dart));
                    cost += other == undecided ? 0 : orders_.cost(dart, order, other);
                }
                result.push_back({cost, state, order});
            }
        }
        const Cost limit = std::ranges::min(result).cost + hopeless;
        std::erase_if(result, [&](const Extension& extension) { return extension.cost > limit; });
        paths_.resize(darts.size());
        int followed = undecided;
        for (Extension& extension : result) {
            for (std::size_t i = 0; i < darts.size() && followed != extension.state; ++i) {
                follow(states_[extension.state], darts[i], paths_[i]);
            }
            followed = extension.state;
            extension.cost += closing_cost(darts, extension.choice);
        }
        return result;
    }

    bool awaits_neighbours(int node) const {
        return std::ranges::any_of(block_.leaving[node],
                                   [&](Dart dart) { return turn_of_[block_.head(dart)] > turn_; });
    }

    void keep_best(int node, std::vector<Extension> candidates) {
        std::set<int> leaving_front;
        for (const Dart dart : block_.leaving[node]) {
            const int turn = turn_of_[block_.head(dart)];
            if (turn != undecided && turn < turn_ && !awaits_neighbours(block_.head(dart))) {
                leaving_front.insert(turn);
            }
        }
        const bool joins_front = awaits_neighbours(node);
        const auto hash = [](int turn, int order) { return scrambled(256 * turn + order); };
        const Cost limit = std::ranges::min(candidates).cost + hopeless;
        std::erase_if(candidates, [&](const Extension& extension) { return extension.cost > limit; });
        std::ranges::sort(candidates);
        std::vector<State> kept;
        std::unordered_set<std::uint64_t> fronts;
        for (const Extension& extension : candidates) {
            if (kept.size() == beam_width) {
                break;
            }
            const State& parent = states_[extension.state];
            std::uint64_t front = parent.front + (joins_front ? hash(turn_, extension.choice) : 0);
            for (const int turn : leaving_front) {
                front -= hash(turn, parent.choices[turn]);
            }
            if (fronts.insert(front).second) {
                kept.push_back({extension.cost, front, parent.choices});
                kept.back().choices[turn_] = static_cast<std::uint8_t>(extension.choice);
            }
        }
        states_ = std::move(kept);
    }

    const BiconnectedBlock& block_;
    const CyclicOrders& orders_;
    FaceCosts face_costs_;
    const RotationSystem& chosen_;
    std::vector<int> turn_of_;  // In the region being searched.
    int turn_ = 0;
    std::vector<State> states_;
    std::vector<Circuit> paths_;
    Circuit face_;
};

/// Chooses the orders of a block, region by region.
class RegionSweeps {
public:
    RegionSweeps(const BiconnectedBlock& block, const CyclicOrders& orders, const FaceCosts& face_costs,
                 RotationSystem start)
        : block_(block),
          chosen_(std::move(start)),
          searches_(std::min(thread_count(), most_regions_at_once), BeamSearch(block, orders, face_costs, chosen_)) {}

    RotationSystem run(const Progress& progress) {
        // The second half of each region is only a look ahead, and is chosen again with the next.
        const std::vector<int> all = grow_region(block_.outermost_node(), block_.leaving.size());
        for (std::size_t first = 0; first == 0 || first + region_size / 2 < all.size(); first += region_size / 2) {
            report(progress, first_pass_share * first / all.size());
            const std::vector<int> region(all.begin() + first, all.begin() + std::min(first + region_size, all.size()));
            adopt(region, searches_.front().search(region, false));
        }
        return improve(all, revisited_size, share_of(progress, first_pass_share, 1));
    }

    /// Picks again in regions of so many nodes around the centres, and again around what has changed.
    ///
    /// Most regions gain nothing. So the next few are searched at once, as if none did, and those after the first that
    /// gains are thrown away. The result is that of taking them one by one.
    RotationSystem improve(const std::vector<int>& centres, std::size_t size, const Progress& progress = {}) {
        std::vector<bool> stale(chosen_.size(), true);
        for (int sweep = 0; sweep < most_sweeps; ++sweep) {
            for (std::size_t next = 0; next < centres.size();) {
                // Each sweep has about half the work of the last.
                report(progress, 1 - std::ldexp(2 - static_cast<double>(next) / centres.size(), -sweep - 1));
                std::vector<Trial> trials = next_trials(centres, next, size, stale);
                for_each_index(trials.size(), {}, [&](std::size_t i) {
                    trials[i].best = searches_[i].search(trials[i].region, false);
                    trials[i].gains = trials[i].best.cost < searches_[i].search(trials[i].region, true).cost;
                });
                next = trials.empty() ? centres.size() : next;
                for (const Trial& trial : trials) {
                    next = trial.centre + 1;
                    mark(trial, stale);
                    if (trial.gains) {
                        adopt(trial.region, trial.best);
                        break;
                    }
                }
            }
        }
        return chosen_;
    }

private:
    struct Trial {
        /// The position of its centre among the centres.
        std::size_t centre = 0;
        std::vector<int> region;
        State best{};
        bool gains = false;
    };

    static void report(const Progress& progress, double share) {
        if (progress) {
            progress(share);
        }
    }

    static void mark(const Trial& trial, std::vector<bool>& stale) {
        // A search that gains nothing has settled the middle of its region.
        for (std::size_t i = 0; i < (trial.gains ? trial.region.size() : (trial.region.size() + 3) / 4); ++i) {
            stale[trial.region[i]] = trial.gains;
        }
    }

    std::vector<Trial> next_trials(const std::vector<int>& centres, std::size_t next, std::size_t size,
                                   std::vector<bool> stale) const {
        std::vector<Trial> trials;
        for (; next < centres.size() && trials.size() < searches_.size(); ++next) {
            if (stale[centres[next]]) {
                trials.push_back({next, grow_region(centres[next], size)});
                mark(trials.back(), stale);
            }
        }
        return trials;
    }

    /// Always takes the node with the most neighbours taken, and of those the one that has waited longest. That keeps
    /// the front short and closes faces early.
    std::vector<int> grow_region(int start, std::size_t size) const {
        using Claim = std::array<int, 3>;  // Less the neighbours taken, arrival, node.
        std::unordered_map<int, Claim> claims{{start, {0, 0, start}}};
        std::set<Claim> waiting{claims[start]};
        std::vector<int> region;
        while (!waiting.empty() && region.size() < size) {
            region.push_back(waiting.extract(waiting.begin()).value()[2]);
            for (const Dart dart : block_.leaving[region.back()]) {
                const int node = block_.head(dart);
                const auto [claim, is_new] = claims.try_emplace(node, Claim{0, static_cast<int>(claims.size()), node});
                if (is_new || waiting.erase(claim->second) > 0) {
                    --claim->second[0];
                    waiting.insert(claim->second);
                }
            }
        }
        return region;
    }

    void adopt(const std::vector<int>& region, const State& state) {
        for (std::size_t turn = 0; turn < region.size(); ++turn) {
            chosen_[region[turn]] = state.choices[turn];
        }
    }

    const BiconnectedBlock& block_;
    RotationSystem chosen_;
    std::vector<BeamSearch> searches_;
};

}  // namespace

RotationSystem beam_search(const BiconnectedBlock& block, const CyclicOrders& orders, const FaceCosts& face_costs,
                           const Progress& progress) {
    return RegionSweeps(block, orders, face_costs, RotationSystem(block.node_count(), undecided)).run(progress);
}

RotationSystem mirror_limb(const BiconnectedBlock& block, const CyclicOrders& orders, const FaceCosts& face_costs,
                           RotationSystem rotations, const std::vector<int>& limb) {
    std::vector<int> seam;
    for (const int node : limb) {
        rotations[node] ^= 1;
        const auto stays = [&](Dart dart) { return std::ranges::binary_search(limb, block.head(dart)); };
        if (!std::ranges::all_of(block.leaving[node], stays)) {
            seam.push_back(node);
        }
    }
    // Regions as large as the limb would only turn it back.
    const std::size_t size = std::clamp<std::size_t>(limb.size() / 2, 1, 12);
    return RegionSweeps(block, orders, face_costs, std::move(rotations)).improve(seam, size);
}

}  // namespace soapwire
