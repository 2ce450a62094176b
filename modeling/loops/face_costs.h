#pragma once

#include <unordered_map>

#include "modeling/loops/block_constraints.h"
#include "modeling/loops/corner_costs.h"

namespace soapwire {

/// A well-mixed hash of a small number. Sums of them stand for sets.
constexpr std::uint64_t scrambled(std::uint64_t number) {
    std::uint64_t mixed = (number + 1) * 0x9E3779B97F4A7C15ULL;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBULL;
    return mixed ^ (mixed >> 31U);
}

/// What a whole face costs beyond its corners. Each is worked out once.
class FaceCosts {
public:
    FaceCosts(const BiconnectedBlock& block, const BlockConstraints& constraints)
        : block_(block), constraints_(constraints) {}

    Cost operator()(const Circuit& face);

private:
    Cost measure(const Circuit& face) const;

    const BiconnectedBlock& block_;
    const BlockConstraints& constraints_;
    std::unordered_map<std::uint64_t, Cost> known_;
};

}  // namespace soapwire
