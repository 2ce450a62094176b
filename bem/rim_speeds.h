#pragma once

#include "bem/biharmonic.h"
#include "bem/framed_rim.h"

// Chooses how fast a smooth patch leaves its rim, which decides how full it is.
//
// The tangent planes fix only the direction of the derivative across the rim. With the length that a conformal map
// would have, a biharmonic patch is a cubic that cuts inside the arc it should follow: by 1.5% over a quarter turn, and
// a fifth over half a turn. So that length is fitted. Any two points p and q of a quadric, with gradients g_p and g_q,
// satisfy (p - q) · (g_p + g_q) = 0, and on a sphere or a cylinder the gradients are just the normals. The speeds are
// those for which points inside the patch best keep that relation with the rim, weighted by the inverse cube of
// distance so that a cubic surface keeps it too (compare Floater and Schulz, Pointwise radial minimization, 2008).
namespace soapwire::bem {

/// For each node of the domain, the length of the derivative across the rim over that along it. `system` is that of the
/// domain. The speed is 1 at corners, where the two sides fix the whole derivative.
std::vector<double> fit_rim_speeds(const FramedRim& framed, const Domain& domain, const BiharmonicSystem& system);

/// The derivative out of the domain in the middle of a side, for a speed of 1.
Vec3 conformal_flux(const FramedRim& framed, const Domain& domain, std::size_t side);

/// The straight step from the middle of a side, at a right angle to it, to the far side of the polygon.
Vec2 chord_across(const Polygon& nodes, std::size_t side);

}  // namespace soapwire::bem
