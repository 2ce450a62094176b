#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "gwn/boundary.h"
#include "gwn/lattice.h"

// Bounds the boundary term over blocks of samples. An inside test needs the boundary term only to the nearest whole
// number. Apart from jumps by whole numbers below and above the boundary, the term's gradient is at most (1/4π) ∮ ds /
// r², by Biot and Savart's law, and its second derivative at most (1/2π) ∮ ds / r³. Either bound can prove, for a whole
// block, that the term's rounded value does not change.
namespace soapwire::gwn {

/// A range of samples along all the columns of a tile, with what is proven about the boundary term there.
struct SampleRange {
    enum class Kind {
        known,      ///< The boundary term rounds to `rounded` throughout.
        steady,     ///< The term rounds to one number per column, but the boundary passes over or under the tile.
        uncertain,  ///< The term may pass a whole number and a half.
    };

    Run samples;
    Kind kind = Kind::uncertain;
    int rounded = 0;

    bool is_like(const SampleRange& other) const { return kind == other.kind && rounded == other.rounded; }
};

/// The boundary term to first order, within a block that no edge passes over or under.
struct LinearBound {
    Vec3 centre;
    double value = 0;
    Vec3 gradient;
    /// The linear estimate is off by at most this factor times the squared distance from the centre.
    double bend = 0;
    /// An allowance for rounding errors in the other members.
    double margin = 0;

    /// The nearest whole number at a point of the block, if that is proven.
    std::optional<int> rounded(const Vec3& point) const {
        const Vec3 step = point - centre;
        const double term = value + gradient.dot(step);
        const int whole = static_cast<int>(term + std::copysign(0.5, term));
        return std::abs(term - whole) + bend * step.squaredNorm() + margin < 0.5 ? std::optional(whole) : std::nullopt;
    }
};

/// The bounds on the boundary term over one range of samples.
struct BoundaryTermBounds {
    SampleRange stretch;
    /// A linear bound that settles most samples of an uncertain range.
    std::optional<LinearBound> tangent;
};

/// Cuts the samples `z` of the lines within `tile` into ranges, in order. `size` is as for BoundaryView::look.
std::vector<BoundaryTermBounds> bound_boundary_term(const Boundary& boundary, double size, const Box2& tile,
                                                    const Ticks& z);

}  // namespace soapwire::gwn
