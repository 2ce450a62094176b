#pragma once

#include "modeling/loops/beam_search.h"

namespace soapwire {

/// Turns over the parts of a rotation system that are inside out.
///
/// Where a limb hangs on the rest of a model by a few curves, it may join about as cheaply with its inside facing out,
/// and would then be missing from the solid. No local cost can see that, but the winding number of the faces' proxy
/// patches is negative there.
void turn_limbs_outwards(const BiconnectedBlock& block, const CyclicOrders& orders, FaceCosts& face_costs,
                         RotationSystem& rotations);

}  // namespace soapwire
