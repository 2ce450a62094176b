#pragma once

#include <optional>
#include <set>
#include <vector>

#include "modeling/common/messages.h"

namespace soapwire {

/// A user's constraints as they bear on one skeleton. A loop is named by its chains, ascending.
struct BlockConstraints {
    std::set<std::vector<int>> kept;
    std::set<std::vector<int>> forbidden;
    /// For each chain, how many patches it should have, if that was said.
    std::vector<std::optional<int>> patches;
    /// Where the user may stop the search.
    Checkpoint checkpoint = [] {};
};

}  // namespace soapwire
