#pragma once

#include <functional>
#include <span>

#include "bem/domain.h"
#include "bem/side_reaches.h"

namespace soapwire::bem {

/// A map from a patch's domain into space, as an offset from the centre of the patch's first rim.
using SurfaceFunction = std::function<SurfacePoint(const Vec2&)>;

/// Closes the small gap between a surface and the rims that it should end on.
///
/// A boundary element solution misses the rim between collocation points, and an exact surface misses the chords of its
/// curves. So the gap at the nearest point of each nearby side is added, with Shepard's weights: they are infinite on
/// their side and vanish smoothly a third of its length away, and the untouched surface has the weight 1.
class RimCorrection {
public:
    RimCorrection(std::span<const Outline> outlines, const SurfaceFunction& surface);

    /// Evaluates the corrected surface. The first two arguments are those that the correction was made for.
    SurfacePoint at(std::span<const Outline> outlines, const SurfaceFunction& surface, const Vec2& point) const;

private:
    /// The gap at each node, through all the outlines.
    std::vector<Vec3> node_gaps_;
    /// For each node, its outline and its index there.
    std::vector<std::array<std::uint32_t, 2>> owners_;
    /// Where each side's correction applies.
    SideReaches reaches_;
};

}  // namespace soapwire::bem
