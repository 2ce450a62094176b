#include "modeling/loops/loop_selection.h"

#include <algorithm>
#include <map>

#include "modeling/loops/circuit.h"
#include "modeling/loops/circuit_comparer.h"
#include "modeling/loops/proxy_patch.h"

namespace soapwire {
namespace {

/// A loop is warped if its warp is above this share of its area. Those that replace it must have less than the second
/// share of that.
constexpr double warped = 0.1;
constexpr double flatter = 0.3;

class LoopSelector {
public:
    LoopSelector(const BiconnectedBlock& block, const BlockConstraints& constraints)
        : block_(block),
          constraints_(constraints),
          comparer_(block),
          at_chain_(block.chains.size()),
          is_free_edge_(block.chains.size()) {}

    void add_faces(const std::vector<Circuit>& faces) {
        const Circuit* rim = comparer_.find_rim(faces);
        rim = rim != nullptr && is_pinned(*rim) ? nullptr : rim;
        for (const Circuit& face : faces) {
            const std::vector<Circuit> parts = simple_parts(block_, face);
            if (&face != rim || parts.size() == 1) {
                std::ranges::for_each(parts, [&](const Circuit& part) { add(part, &face == rim); });
            } else {
                std::ranges::for_each(face, [&](Dart dart) { is_free_edge_[chain_of(dart)] = true; });
            }
        }
    }

    void cut_along_chords() {
        for (std::size_t loop = 0; loop < loops_.size(); ++loop) {
            while (may_change(loop) && cut_along_chord(loop)) {
            }
        }
    }

    void free_fins() {
        for (std::size_t loop = 0; loop < loops_.size(); ++loop) {
            while (may_change(loop) && draw_back(loop)) {
            }
        }
    }

    void fill_gaps() {
        for (int chain = 0; chain < static_cast<int>(at_chain_.size()); ++chain) {
            fill_gap(chain, 1);
        }
    }

    /// Takes out each warped loop whose chains can all do without it, given far flatter loops in its place. One with
    /// two patches at every chain stays: it may be the wall of a tunnel, which flat loops would close.
    void replace_warped() {
        for (std::size_t loop = 0, count = loops_.size(); loop < count; ++loop) {
            const Circuit circuit = loops_[loop].circuit;
            const auto is_plain = [&](Dart dart) { return at_chain_[chain_of(dart)].size() == 2; };
            if (!may_change(loop) || std::ranges::all_of(circuit, is_plain)) {
                continue;
            }
            const ProxyPatch proxy = make_proxy_patch(block_, circuit);
            const double warp = proxy.warp() / proxy.padded_area();
            if (warp < warped) {
                continue;
            }
            const std::size_t before = loops_.size();
            replace(loop, {});
            if (!std::ranges::all_of(circuit, [&](Dart dart) { return fill_gap(chain_of(dart), flatter * warp); })) {
                for (; loops_.size() > before; loops_.pop_back()) {
                    replace(loops_.size() - 1, {});
                }
                replace(loop, circuit);
            }
        }
    }

    std::vector<SelectedLoop> take() {
        std::erase_if(loops_, [](const SelectedLoop& loop) { return loop.circuit.empty(); });
        return std::move(loops_);
    }

private:
    void add(const Circuit& circuit, bool open = false) {
        if (is_new(circuit)) {
            loops_.push_back({circuit, open});
            enter(loops_.size() - 1);
        }
    }

    void replace(std::size_t loop, const Circuit& circuit) {
        for (const Dart dart : loops_[loop].circuit) {
            std::erase(at_chain_[chain_of(dart)], loop);
        }
        loops_[loop].circuit = circuit;
        enter(loop);
    }

    /// Adds the shortest loops that fit at a chain and warp by less than a share of their area, until it has its
    /// patches. Returns whether it then has.
    bool fill_gap(int chain, double most_warp) {
        const auto wanted =
            static_cast<std::size_t>(constraints_.patches[chain].value_or(is_free_edge_[chain] ? 1 : 2));
        if (at_chain_[chain].size() >= wanted) {
            return true;
        }
        constraints_.checkpoint();
        std::multimap<long long, Circuit> ranked;
        for (Circuit& circuit : short_circuits(block_, 2 * chain)) {
            const ProxyPatch proxy = make_proxy_patch(block_, circuit);
            if (const double warp = proxy.warp() / proxy.padded_area(); warp < most_warp) {
                ranked.emplace(rank_of(proxy.perimeter * (1 + warp)), std::move(circuit));
            }
        }
        for (const auto& [rank, circuit] : ranked) {
            if (at_chain_[chain].size() < wanted && is_new(circuit) && has_room(circuit) &&
                (constraints_.patches[chain] || !overlaps(circuit))) {
                add(circuit);
            }
        }
        return at_chain_[chain].size() >= wanted;
    }

    bool may_change(std::size_t loop) const {
        constraints_.checkpoint();
        return !loops_[loop].open && loops_[loop].circuit.size() <= CircuitComparer::longest &&
               !is_pinned(loops_[loop].circuit);
    }

    bool is_new(const Circuit& circuit) const {
        const std::vector<int> chains = chains_of(circuit);
        const auto is_same = [&](std::size_t loop) { return chains_of(loops_[loop].circuit) == chains; };
        return !constraints_.forbidden.contains(chains) && std::ranges::none_of(at_chain_[chains.front()], is_same);
    }

    bool is_pinned(const Circuit& circuit) const {
        return constraints_.kept.contains(chains_of(circuit)) ||
               std::ranges::any_of(circuit, [&](Dart dart) { return constraints_.patches[chain_of(dart)] > 1; });
    }

    bool has_room(const Circuit& circuit) const {
        return std::ranges::none_of(circuit, [&](Dart dart) {
            const std::optional<int> most = constraints_.patches[chain_of(dart)];
            return most && static_cast<int>(at_chain_[chain_of(dart)].size()) >= *most;
        });
    }

    void enter(std::size_t loop) {
        for (const Dart dart : loops_[loop].circuit) {
            at_chain_[chain_of(dart)].push_back(loop);
        }
    }

    /// The filled loops that share a chain with a circuit.
    std::set<std::size_t> neighbours(const Circuit& circuit) const {
        std::set<std::size_t> found;
        for (const Dart dart : circuit) {
            found.insert(at_chain_[chain_of(dart)].begin(), at_chain_[chain_of(dart)].end());
        }
        std::erase_if(found, [&](std::size_t loop) { return loops_[loop].open; });
        return found;
    }

    bool overlaps(const Circuit& circuit) {
        return std::ranges::any_of(neighbours(circuit),
                                   [&](std::size_t loop) { return comparer_.overlap(circuit, loops_[loop].circuit); });
    }

    /// Takes one patch of a fin out of a loop that wraps over it.
    bool draw_back(std::size_t loop) {
        for (const std::size_t fin : neighbours(loops_[loop].circuit)) {
            const auto rest =
                fin == loop ? std::nullopt : comparer_.without_fin(loops_[loop].circuit, loops_[fin].circuit);
            if (rest && is_new(*rest)) {
                replace(loop, *rest);
                for (const Dart dart : loops_[fin].circuit) {
                    is_free_edge_[chain_of(dart)] = at_chain_[chain_of(dart)].size() == 1;
                }
                return true;
            }
        }
        return false;
    }

    /// Cuts a loop in two along a chain between two of its nodes, if both halves are flat.
    bool cut_along_chord(std::size_t loop) {
        const Circuit whole = loops_[loop].circuit;
        for (auto from = whole.begin(); from != whole.end(); ++from) {
            for (const Dart chord : block_.leaving[block_.tail(*from)]) {
                const auto to = std::find_if(from + 1, whole.end(),
                                             [&](Dart dart) { return block_.tail(dart) == block_.head(chord); });
                if (to == whole.end() || to - from < 2 || whole.size() - (to - from) < 2) {
                    continue;
                }
                Circuit one(from, to);
                one.push_back(opposite(chord));
                Circuit other(whole.begin(), from);
                other.push_back(chord);
                other.insert(other.end(), to, whole.end());
                if (is_new(one) && is_new(other) && has_room({chord}) &&
                    comparer_.is_flat_in_parts(whole, one, other)) {
                    replace(loop, one);
                    add(other);
                    return true;
                }
            }
        }
        return false;
    }

    const BiconnectedBlock& block_;
    const BlockConstraints& constraints_;
    CircuitComparer comparer_;
    std::vector<SelectedLoop> loops_;
    std::vector<std::vector<std::size_t>> at_chain_;
    std::vector<bool> is_free_edge_;
};

}  // namespace

std::vector<SelectedLoop> select_loops(const BiconnectedBlock& block, const std::vector<Circuit>& faces,
                                       const BlockConstraints& constraints) {
    LoopSelector selector(block, constraints);
    selector.add_faces(faces);
    selector.free_fins();
    selector.cut_along_chords();
    selector.fill_gaps();
    selector.replace_warped();
    return selector.take();
}

}  // namespace soapwire
