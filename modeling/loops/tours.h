#pragma once

#include <vector>

#include "modeling/loops/corner_costs.h"

namespace soapwire {

/// A cyclic order of the numbers from 0, with 0 first.
using Tour = std::vector<int>;

/// Up to `count` of the cheapest round trips through all of three or more places, cheapest first, each in one of its
/// two directions. `costs` is symmetric. They are found by local search, which tries every tour when there are few.
std::vector<Tour> cheapest_tours(const std::vector<std::vector<Cost>>& costs, std::size_t count);

}  // namespace soapwire
