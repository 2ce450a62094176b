#pragma once

#include "modeling/loops/face_costs.h"
#include "modeling/loops/rotation_system.h"

namespace soapwire {

/// A cheap embedding. A beam search picks an order for each node, one node after another, as Zhuang et al. do. Then it
/// picks again within small regions while the rest stays fixed, until that gains nothing. Takes time linear in the size
/// of the skeleton.
RotationSystem beam_search(const BiconnectedBlock& block, const CyclicOrders& orders, FaceCosts& face_costs);

/// Mirrors the orders of some nodes, given ascending, and picks again along the seam between them and the rest.
RotationSystem mirror_limb(const BiconnectedBlock& block, const CyclicOrders& orders, FaceCosts& face_costs,
                           RotationSystem rotations, const std::vector<int>& limb);

}  // namespace soapwire
