#pragma once

#include "gwn/reference/sos/relaxation.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

// The three problems of the paper's appendix. The distance along the ray and the ratio of the two curves' distances are
// eliminated first, which leaves two variables each. The roots' places are parameters from 0 to 1.
namespace soapwire::gwn::sos {

/// The (u, v) at which the whole line through `origin` along `direction` meets the triangle.
CertifiedRoots line_roots(const BezierTriangle& triangle, const Vec3& origin, const Vec3& direction);

/// The parameters at which two Bézier curves cross, seen from the origin.
CertifiedRoots projected_crossings(std::span<const Vec3> first, std::span<const Vec3> second);

/// The same for one curve with itself, the lesser parameter first.
CertifiedRoots projected_self_crossings(std::span<const Vec3> curve);

}  // namespace soapwire::gwn::sos
