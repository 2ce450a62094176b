#include "modeling/loops/beam_search.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "modeling/loops/tours.h"
#include "modeling/loops/tune.h"

namespace soapwire {
namespace {

constexpr std::size_t orders_per_node = 10;
#define beam_width static_cast<std::size_t>(TUNE(BEAM, 100))
/// A state this far behind the best does not catch up.
const Cost hopeless = to_cost(TUNE(HOPE, 30));
/// Choices older than this many nodes are settled as the best state has them, so that states stay small.
constexpr int memory = 256;

/// One of a node's candidate orders, as each dart's neighbours, by its place in Skeleton::leaving.
struct NodeOrder {
    std::vector<Dart> next;
    std::vector<Dart> previous;
};

/// The best orders of a node, each followed by its mirror image.
std::vector<NodeOrder> candidate_orders(const std::vector<Dart>& darts, const CornerCosts& costs) {
    std::vector<std::vector<Cost>> table(darts.size(), std::vector<Cost>(darts.size()));
    for (std::size_t i = 0; i < darts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            table[i][j] = table[j][i] = costs.corner(darts[i], darts[j]);
        }
    }
    std::vector<NodeOrder> orders;
    for (const Tour& tour : cheapest_tours(table, orders_per_node)) {
        NodeOrder order{darts, darts};
        for (std::size_t i = 0; i < tour.size(); ++i) {
            const int after = tour[(i + 1) % tour.size()];
            order.next[tour[i]] = darts[after];
            order.previous[after] = darts[tour[i]];
        }
        orders.push_back(order);
        orders.push_back({order.previous, order.next});
    }
    return orders;
}

/// Always takes the node with the most neighbours taken, and of those the one that has waited longest. That keeps the
/// front short and closes faces early.
std::vector<int> visiting_order(const Skeleton& skeleton, int start) {
    std::vector<int> order;
    std::vector<bool> taken(skeleton.node_count());
    std::vector<std::array<int, 3>> claims(skeleton.node_count());  // Less the neighbours taken, arrival, node.
    std::set<std::array<int, 3>> waiting{{0, 0, start}};
    int arrivals = 0;
    while (!waiting.empty()) {
        const int node = waiting.extract(waiting.begin()).value()[2];
        taken[node] = true;
        order.push_back(node);
        for (const Dart dart : skeleton.leaving[node]) {
            if (const int neighbour = skeleton.head(dart); !taken[neighbour]) {
                std::array<int, 3>& claim = claims[neighbour];
                waiting.erase(claim);
                claim = {claim[0] - 1, claim[1] != 0 ? claim[1] : ++arrivals, neighbour};
                waiting.insert(claim);
            }
        }
    }
    return order;
}

class BeamSearch {
public:
    BeamSearch(const Skeleton& skeleton, const CornerCosts& costs, int start)
        : skeleton_(skeleton),
          costs_(costs),
          nodes_(visiting_order(skeleton, start)),
          turn_of_(skeleton.dart_count()),
          place_(skeleton.dart_count()),
          last_needed_(nodes_.size()) {
        for (const int node : nodes_) {
            const std::vector<Dart>& darts = skeleton.leaving[node];
            for (std::size_t i = 0; i < darts.size(); ++i) {
                turn_of_[darts[i]] = static_cast<int>(orders_.size());
                place_[darts[i]] = static_cast<int>(i);
            }
            orders_.push_back(candidate_orders(darts, costs));
        }
        for (Dart dart = 0; dart < skeleton.dart_count(); ++dart) {
            last_needed_[turn_of_[dart]] = std::max(last_needed_[turn_of_[dart]], turn_of_[opposite(dart)]);
        }
    }

    Embedding run() {
        for (turn_ = 0; turn_ < static_cast<int>(nodes_.size()); ++turn_) {
            if (turn_ >= memory) {
                settle_oldest();
            }
            keep_best(extensions());
        }
        Embedding embedding(skeleton_);
        for (const std::vector<Dart>& darts : skeleton_.leaving) {
            const NodeOrder& order = chosen_order(states_.front(), darts.front());
            std::vector<Dart> around{darts.front()};
            while (around.size() < darts.size()) {
                around.push_back(order.next[place_[around.back()]]);
            }
            embedding.arrange(around);
        }
        return embedding;
    }

private:
    struct State {
        Cost cost = 0;
        /// A hash of the choices at nodes that still have neighbours to come. States that share it have the same
        /// future.
        std::uint64_t front = 0;
        std::array<std::uint8_t, memory> recent{};
    };

    struct Extension {
        Cost cost = 0;
        int state = 0;
        int choice = 0;

        auto operator<=>(const Extension&) const = default;
    };

    int choice(const State& state, int turn) const {
        return turn < static_cast<int>(settled_.size()) ? settled_[turn] : state.recent[turn % memory];
    }

    const NodeOrder& chosen_order(const State& state, Dart dart) const {
        return orders_[turn_of_[dart]][choice(state, turn_of_[dart])];
    }

    static std::uint64_t hash(int turn, int choice) {
        std::uint64_t mixed = (turn * 256ULL + choice + 1) * 0x9E3779B97F4A7C15ULL;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9ULL;
        return mixed ^ (mixed >> 27U);
    }

    void settle_oldest() {
        const int slot = turn_ % memory;
        settled_.push_back(states_.front().recent[slot]);
        std::erase_if(states_, [&](const State& state) { return state.recent[slot] != settled_.back(); });
    }

    /// The cost of a chain to an earlier node, for each order there and each order here.
    std::vector<Cost> chain_costs(Dart dart) const {
        std::vector<Cost> table;
        const int here = place_[dart];
        const int there = place_[opposite(dart)];
        for (const NodeOrder& far : orders_[turn_of_[opposite(dart)]]) {
            for (const NodeOrder& near : orders_[turn_]) {
                table.push_back(costs_.patches(dart, {near.next[here], far.previous[there]},
                                               {near.previous[here], far.next[there]}));
            }
        }
        return table;
    }

    /// The place of the dart by which the face on the left of `dart` comes back to this node, or -1 if it does not yet.
    int comes_back(const State& state, Dart dart) const {
        while (turn_of_[opposite(dart)] < turn_) {
            dart = chosen_order(state, opposite(dart)).previous[place_[opposite(dart)]];
        }
        return turn_of_[opposite(dart)] == turn_ ? place_[opposite(dart)] : -1;
    }

    std::vector<Extension> extensions() const {
        const std::vector<NodeOrder>& orders = orders_[turn_];
        // The first node takes no mirror images, for they would only turn the whole surface inside out.
        std::vector<Extension> result;
        for (int state = 0; state < static_cast<int>(states_.size()); ++state) {
            for (int i = 0; i < static_cast<int>(orders.size()); ++i) {
                result.push_back({states_[state].cost + (turn_ == 0 && i % 2 == 1 ? 2 * hopeless : 0), state, i});
            }
        }
        for (const Dart dart : skeleton_.leaving[nodes_[turn_]]) {
            const int earlier = turn_of_[opposite(dart)];
            if (earlier > turn_) {
                continue;
            }
            const std::vector<Cost> table = chain_costs(dart);
            auto extension = result.begin();
            for (const State& state : states_) {
                const int back = comes_back(state, dart);
                for (std::size_t i = 0; i < orders.size(); ++i, ++extension) {
                    extension->cost += table[choice(state, earlier) * orders.size() + i];
                    extension->cost -= back >= 0 && orders[i].previous[back] == dart ? to_cost(TUNE(FACE, 3)) : 0;
                }
            }
        }
        return result;
    }

    void keep_best(std::vector<Extension> candidates) {
        std::set<int> leaving_front;
        for (const Dart dart : skeleton_.leaving[nodes_[turn_]]) {
            if (const int earlier = turn_of_[opposite(dart)]; earlier < turn_ && last_needed_[earlier] == turn_) {
                leaving_front.insert(earlier);
            }
        }
        const Cost limit = std::ranges::min(candidates).cost + hopeless;
        std::erase_if(candidates, [&](const Extension& extension) { return extension.cost > limit; });
        std::ranges::sort(candidates);
        std::vector<State> kept;
        std::unordered_set<std::uint64_t> fronts;
        for (std::size_t i = 0; i < candidates.size() && kept.size() < beam_width; ++i) {
            const State& parent = states_[candidates[i].state];
            std::uint64_t front = parent.front ^ (last_needed_[turn_] > turn_ ? hash(turn_, candidates[i].choice) : 0);
            for (const int earlier : leaving_front) {
                front ^= hash(earlier, choice(parent, earlier));
            }
            if (fronts.insert(front).second) {
                kept.push_back({candidates[i].cost, front, parent.recent});
                kept.back().recent[turn_ % memory] = static_cast<std::uint8_t>(candidates[i].choice);
            }
        }
        states_ = std::move(kept);
    }

    const Skeleton& skeleton_;
    const CornerCosts& costs_;
    std::vector<int> nodes_;  // This and the others by turn, unless by dart.
    std::vector<int> turn_of_;
    std::vector<int> place_;
    std::vector<int> last_needed_;
    std::vector<std::vector<NodeOrder>> orders_;
    std::vector<std::uint8_t> settled_;
    std::vector<State> states_{1};
    int turn_ = 0;
};

}  // namespace

Embedding beam_search(const Skeleton& skeleton, const CornerCosts& costs, int start) {
    return BeamSearch(skeleton, costs, start).run();
}

}  // namespace soapwire
