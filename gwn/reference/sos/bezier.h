#pragma once

#include "gwn/reference/sos/relaxation.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

// Bézier intersections by sum-of-squares relaxation: the three problems in the appendix of Martens and Bessmeltsev
// (2025). The distance along the ray and the ratio of the two curves' distances are eliminated first, which leaves two
// variables each. The roots' places are parameters from 0 to 1.
namespace soapwire::gwn::sos {

/// The (u, v) at which the whole line through `origin` along `direction` meets the triangle.
CertifiedRoots line_roots(const BezierTriangle& triangle, const Vec3& origin, const Vec3& direction);

/// The parameters at which two Bézier curves cross, seen from the origin.
CertifiedRoots projected_crossings(std::span<const Vec3> first, std::span<const Vec3> second);

/// Finds the parameters at which a Bézier curve crosses itself, seen from the origin. The lesser parameter comes first.
CertifiedRoots projected_self_crossings(std::span<const Vec3> curve);

}  // namespace soapwire::gwn::sos
