#include "modeling/loops/search.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "modeling/common/parallel.h"
#include "modeling/loops/inside_out.h"
#include "modeling/loops/loop_selection.h"

namespace soapwire {
namespace {

BlockConstraints constraints_for(const BiconnectedBlock& block, const LoopConstraints& constraints) {
    BlockConstraints block_constraints{{}, {}, std::vector<std::optional<int>>(block.chains.size())};
    std::map<CurveId, int> chain_with;
    for (std::size_t chain = 0; chain < block.chains.size(); ++chain) {
        for (const Step step : block.chains[chain].steps) {
            chain_with[step.curve] = static_cast<int>(chain);
            if (const auto count = constraints.patches.find(step.curve); count != constraints.patches.end()) {
                block_constraints.patches[chain] =
                    std::min(count->second, block_constraints.patches[chain].value_or(count->second));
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
    translate(constraints.keep, block_constraints.kept);
    translate(constraints.forbid, block_constraints.forbidden);
    return block_constraints;
}

std::vector<SelectedLoop> search_block(const BiconnectedBlock& block, const BlockConstraints& block_constraints,
                                       const Progress& progress) {
    if (block.chains.size() == 1) {
        return block_constraints.forbidden.contains({0}) ? std::vector<SelectedLoop>() : std::vector{SelectedLoop{{0}}};
    }
    const CyclicOrders orders(block, CornerCosts(block), block_constraints.checkpoint);
    FaceCosts face_costs(block, block_constraints);
    RotationSystem rotations = beam_search(block, orders, face_costs, progress);
    turn_limbs_outwards(block, orders, face_costs, rotations);
    return select_loops(block, orders.faces(rotations), block_constraints);
}

}  // namespace

std::vector<Loop> search_loops(const Network& network, const LoopConstraints& constraints, const Checkpoint& checkpoint,
                               const Progress& progress) {
    std::vector<bool> usable(network.curves.size(), true);
    for (const auto& [curve, count] : constraints.patches) {
        usable[index(curve)] = count > 0;
    }
    const std::vector<BiconnectedBlock> blocks = find_blocks(network, usable);
    std::vector<std::vector<SelectedLoop>> selections(blocks.size());
    // A block's share of the progress is its share of the chains.
    double chains = 0;
    std::ranges::for_each(blocks,
                          [&](const BiconnectedBlock& block) { chains += static_cast<double>(block.chains.size()); });
    std::mutex reporting;
    double done = 0;
    for_each_index(blocks.size(), {}, [&](std::size_t i) {
        double reached = 0;
        const Progress own = [&](double share) {
            if (progress) {
                const std::scoped_lock lock(reporting);
                done += (share - std::exchange(reached, share)) * static_cast<double>(blocks[i].chains.size());
                progress(std::min(done / chains, 1.0));
            }
        };
        BlockConstraints block_constraints = constraints_for(blocks[i], constraints);
        block_constraints.checkpoint = checkpoint;
        selections[i] = search_block(blocks[i], block_constraints, own);
        own(1);
    });

    std::vector<Loop> loops = constraints.keep;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        for (const SelectedLoop& found : selections[i]) {
            loops.push_back({blocks[i].to_loop(found.circuit).steps, found.open});
        }
    }
    std::set<std::vector<CurveId>> seen;
    std::vector<Loop> distinct;
    std::ranges::copy_if(loops, std::back_inserter(distinct),
                         [&](const Loop& loop) { return seen.insert(loop.curves()).second; });
    return distinct;
}

}  // namespace soapwire
