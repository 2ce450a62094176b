#pragma once

#include "modeling/loops/face_costs.h"
#include "modeling/loops/rotation_system.h"

namespace soapwire {

/// Finds a rotation system of low cost. A beam search picks a cyclic order for one node after another, as Zhuang et al.
/// (2013) do. The search is then repeated within small regions while the rest stays fixed, until that gains nothing.
/// Takes time linear in the size of the block, and gives the same result on any number of threads.
RotationSystem beam_search(const BiconnectedBlock& block, const CyclicOrders& orders, const FaceCosts& face_costs,
                           const Progress& progress = {});

/// Mirrors the cyclic orders of the nodes in `limb`, which must be ascending, and searches again along the seam between
/// those nodes and the rest.
RotationSystem mirror_limb(const BiconnectedBlock& block, const CyclicOrders& orders, const FaceCosts& face_costs,
                           RotationSystem rotations, const std::vector<int>& limb);

}  // namespace soapwire
