#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "gwn/acceleration/boundary_tree.h"

// Bounds the boundary term over blocks of samples. An inside test needs the boundary term only to the nearest whole
// number. The term is continuous along a column, and across columns it jumps only by whole numbers, below the boundary.
// Those jumps aside, its gradient is at most (1/4π) ∮ ds / r², by Biot and Savart's law, and its second derivative at
// most (1/2π) ∮ ds / r³. Either bound can prove, for a whole block, that the term's rounded value does not change along
// any column. The integrals are taken over a TreeCut, so far edges cost little.
namespace soapwire::gwn {

/// A first-order Taylor estimate of the boundary term in a block, with a bound on its error. It holds up to a whole
/// number that is constant along each column.
struct LinearBound {
    Vec3 centre;
    double value = 0;
    Vec3 gradient;
    /// The linear estimate is off by at most this factor times the squared distance from the centre.
    double bend = 0;
    /// The error that does not depend on that distance.
    double margin = 0;

    /// The nearest whole number at a point of the block, if that is proven.
    std::optional<int> rounded(const Vec3& point) const {
        const Vec3 step = point - centre;
        const double term = value + gradient.dot(step);
        const int whole = static_cast<int>(term + std::copysign(0.5, term));
        return std::abs(term - whole) + bend * step.squaredNorm() + margin < 0.5 ? std::optional(whole) : std::nullopt;
    }
};

/// What is proven for a range of samples along all the columns of a tile, and for the next sample above it.
struct BoundaryTermBounds {
    Run samples;
    /// Whether the term rounds to one number along each column.
    bool is_steady = false;
    /// A linear estimate, which may settle single samples where the term is not steady.
    std::optional<LinearBound> tangent{};
};

/// Splits the heights `z` into ranges, from the top down, and bounds the boundary term over `tile` for each.
std::vector<BoundaryTermBounds> bound_boundary_term(const BoundaryTree& tree, const Box2& tile, const Ticks& z);

}  // namespace soapwire::gwn
