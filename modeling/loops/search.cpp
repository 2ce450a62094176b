#include "modeling/loops/search.h"

#include <algorithm>

#include "modeling/common/parallel.h"
#include "modeling/loops/inside_out.h"
#include "modeling/loops/loop_selection.h"

namespace soapwire {
namespace {

Wishes wishes_for(const Skeleton& skeleton, const LoopConstraints& constraints) {
    Wishes wishes{{}, {}, std::vector<std::optional<int>>(skeleton.chains.size())};
    std::map<CurveId, int> chain_with;
    for (std::size_t chain = 0; chain < skeleton.chains.size(); ++chain) {
        for (const Step step : skeleton.chains[chain].steps) {
            chain_with[step.curve] = static_cast<int>(chain);
            if (const auto count = constraints.patches.find(step.curve); count != constraints.patches.end()) {
                wishes.patches[chain] = std::min(count->second, wishes.patches[chain].value_or(count->second));
            }
        }
    }
    const auto translate = [&](const std::vector<Loop>& loops, std::set<std::vector<int>>& names) {
        for (const Loop& loop : loops) {
            std::set<int> chains;
            for (const Step step : loop.steps) {
                chains.insert(chain_with.contains(step.curve) ? chain_with[step.curve] : -1);
            }
            names.emplace(chains.begin(), chains.end());
        }
    };
    translate(constraints.keep, wishes.kept);
    translate(constraints.forbid, wishes.forbidden);
    return wishes;
}

std::vector<CoverLoop> search_skeleton(const Skeleton& skeleton, const Wishes& wishes) {
    if (skeleton.chains.size() == 1) {
        return wishes.forbidden.contains({0}) ? std::vector<CoverLoop>() : std::vector{CoverLoop{{0}}};
    }
    const NodeOrders orders(skeleton, CornerCosts(skeleton), wishes.checkpoint);
    FaceCosts face_costs(skeleton, wishes);
    Embedding embedding = beam_search(skeleton, orders, face_costs);
    turn_limbs_outwards(skeleton, orders, face_costs, embedding);
    return cover_skeleton(skeleton, orders.faces(embedding), wishes);
}

}  // namespace

std::vector<Loop> search_loops(const Network& network, const LoopConstraints& constraints,
                               const Checkpoint& checkpoint) {
    std::vector<bool> usable(network.curves.size(), true);
    for (const auto& [curve, count] : constraints.patches) {
        usable[index(curve)] = count > 0;
    }
    const std::vector<Skeleton> skeletons = find_skeletons(network, usable);
    std::vector<std::vector<CoverLoop>> covers(skeletons.size());
    for_each_index(skeletons.size(), {}, [&](std::size_t i) {
        Wishes wishes = wishes_for(skeletons[i], constraints);
        wishes.checkpoint = checkpoint;
        covers[i] = search_skeleton(skeletons[i], wishes);
    });

    std::vector<Loop> loops = constraints.keep;
    for (std::size_t i = 0; i < skeletons.size(); ++i) {
        for (const CoverLoop& found : covers[i]) {
            loops.push_back({skeletons[i].to_loop(found.circuit).steps, found.open});
        }
    }
    std::set<std::vector<CurveId>> seen;
    std::vector<Loop> distinct;
    std::ranges::copy_if(loops, std::back_inserter(distinct),
                         [&](const Loop& loop) { return seen.insert(loop.curves()).second; });
    return distinct;
}

}  // namespace soapwire
