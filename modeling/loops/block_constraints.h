#pragma once

#include <optional>
#include <set>
#include <vector>

#include "modeling/common/messages.h"

namespace soapwire {

/// A user's LoopConstraints, translated to the chains of one block. A loop is named by its chains, ascending.
struct BlockConstraints {
    std::set<std::vector<int>> kept;
    std::set<std::vector<int>> forbidden;
    /// The number of patches that each chain should have, where the user gave one.
    std::vector<std::optional<int>> patches;
    /// The callback through which the user can cancel the search.
    Checkpoint checkpoint = [] {};
};

}  // namespace soapwire
