#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>

#include "modeling/loops/block_constraints.h"
#include "modeling/loops/corner_costs.h"
#include "modeling/loops/piercing_chains.h"

namespace soapwire {

/// Hashes a small number with the SplitMix64 mixer. A sum of such hashes stands for a set.
constexpr std::uint64_t scrambled(std::uint64_t number) {
    std::uint64_t mixed = (number + 1) * 0x9E3779B97F4A7C15ULL;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBULL;
    return mixed ^ (mixed >> 31U);
}

/// Computes and caches the cost of a whole face beyond its corners: a reward for each face, terms for the area and the
/// warp of its proxy patch and for the chains that pierce it, and terms for the user's constraints. Each thread needs a
/// copy of its own, and copies share what they have measured.
class FaceCosts {
public:
    FaceCosts(const BiconnectedBlock& block, const BlockConstraints& constraints)
        : block_(block), constraints_(constraints), shared_(std::make_shared<Shared>(block)) {}

    Cost operator()(const Circuit& face);

private:
    Cost shared_cost(std::uint64_t key, const Circuit& face) const;
    Cost measure(const Circuit& face) const;

    const BiconnectedBlock& block_;
    const BlockConstraints& constraints_;
    std::unordered_map<std::uint64_t, Cost> known_;
    struct Shared {
        explicit Shared(const BiconnectedBlock& block) : piercing(block) {}

        PiercingChains piercing;
        std::mutex mutex;
        std::unordered_map<std::uint64_t, Cost> known;
    };
    std::shared_ptr<Shared> shared_;
};

}  // namespace soapwire
