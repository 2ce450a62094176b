#pragma once

#include "modeling/loops/corner_costs.h"
#include "modeling/loops/embedding.h"

namespace soapwire {

/// A cheap embedding, after Zhuang et al.: each node keeps its few best orders, and a beam search picks among them node
/// by node, outwards from `start`. Takes time linear in the size of the skeleton.
Embedding beam_search(const Skeleton& skeleton, const CornerCosts& costs, int start);

}  // namespace soapwire
