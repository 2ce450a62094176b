#pragma once

#include <vector>

#include "modeling/loops/corner_costs.h"

namespace soapwire {

/// A cyclic order of the numbers from 0, with 0 first.
using Tour = std::vector<int>;

/// Returns up to `count` of the cheapest travelling-salesman tours through three or more places, cheapest first, each
/// in one of its two directions. `costs` must be symmetric. The method is local search (2-opt and moves of one place),
/// which tries every tour when there are few.
std::vector<Tour> cheapest_tours(const std::vector<std::vector<Cost>>& costs, std::size_t count);

}  // namespace soapwire
