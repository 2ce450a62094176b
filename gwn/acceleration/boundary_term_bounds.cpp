#include "gwn/acceleration/boundary_term_bounds.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "geometry/segment.h"
#include "gwn/acceleration/tree_cut.h"

namespace soapwire::gwn {
namespace {

/// Fewer samples are evaluated sooner than they are bounded.
constexpr int shortest_block = 8;

/// A safety margin far above the rounding of the term and of its bound.
constexpr double proof_margin = 1e-8;

/// The errors that a block's cut may have: at first, and where the term passes a half.
constexpr double rough_cut_tolerance = 0.3;
constexpr double fine_cut_tolerance = 0.01;

/// How the boundary term varies in a block, jumps aside.
struct Variation {
    /// The largest change from the value at the centre. Any value of a half or more means no bound, and nothing else is
    /// then known.
    double most = 0.5;
    Vec3 gradient = Vec3::Zero();
    /// The factor of the second-order error: see LinearBound::bend.
    double bend = 0;
};

/// Bounds the variation within `aside` across and `rise` along z of a point.
Variation variation(const Paths& paths, const Vec3& centre, double aside, double rise) {
    const double radius = std::hypot(aside, rise);
    const double scale = 1 / (4 * std::numbers::pi);
    double by_slope = 0;
    double by_bend = 0;
    Vec3 gradient = Vec3::Zero();
    Vec3 b = Vec3::Zero();
    double reach_b = 0;
    for (const auto& [to, draws] : paths) {
        const Vec3 a = std::exchange(b, to - centre);
        const double reach_a = std::exchange(reach_b, b.norm());
        if (draws) {
            const double length = (b - a).norm();
            const double gap = distance_to_segment<Vec3>(Vec3::Zero(), a, b) - radius;
            // However long a straight edge is, its integral of 1 / r² is at most π / gap, and of 1 / r³, 2 / gap².
            const double nearness = radius / gap;
            by_slope += scale * nearness * std::min(length / gap, std::numbers::pi);
            by_bend += scale * nearness * nearness * std::min(length / gap, 2.0);
            if (gap <= 0 || std::min(by_slope, by_bend) >= 0.5) {
                return {};
            }
            // |a| |b| + a · b, in a form that does not cancel beside a long edge.
            const Vec3 normal = a.cross(b);
            const double both = reach_a * reach_b;
            const double sum = a.dot(b) > 0 ? both + a.dot(b) : normal.squaredNorm() / (both - a.dot(b));
            gradient += scale * (reach_a + reach_b) / (both * sum) * normal;
        }
    }
    return {std::min(by_slope, gradient.head<2>().norm() * aside + std::abs(gradient.z()) * rise + by_bend), gradient,
            by_bend / (radius * radius)};
}

class BoundsBuilder {
public:
    BoundsBuilder(const BoundaryTree& tree, const Box2& tile, const Ticks& z)
        : tile_(tile),
          z_(z),
          scale_(tree.scale()),
          rough_cut_(tree),
          fine_cut_(tree),
          slack_(scale_ * contact_distance({Vec3(tile.min().x(), tile.min().y(), z[0]),
                                            Vec3(tile.max().x(), tile.max().y(), z[z.size() - 1])})) {}

    void cover(Run samples) {
        // A block reaches up to the next sample, so that neighbouring proofs join.
        const Box3 block(
            scale_ * Vec3(tile_.min().x(), tile_.min().y(), z_[samples.begin]).array() - slack_,
            scale_ * Vec3(tile_.max().x(), tile_.max().y(), z_[std::min(samples.end, z_.size() - 1)]).array() + slack_);
        const bool is_smallest = samples.end - samples.begin <= shortest_block;
        BoundaryTermBounds bounds = bound(samples, block, rough_cut_tolerance, rough_cut_);
        if (is_smallest && bounds.tangent && bounds.tangent->margin > fine_cut_tolerance &&
            !rough_cut_.paths().empty()) {
            const BoundaryTermBounds finer = bound(samples, block, fine_cut_tolerance, fine_cut_);
            bounds = finer.is_steady || finer.tangent ? finer : bounds;
        }
        if (bounds.is_steady && !term_bounds.empty() && term_bounds.back().is_steady) {
            term_bounds.back().samples.begin = samples.begin;
        } else if (bounds.is_steady || is_smallest) {
            term_bounds.push_back(bounds);
        } else {
            const int blocks = (samples.end - samples.begin + shortest_block - 1) / shortest_block;
            const int middle = samples.begin + blocks / 2 * shortest_block;
            cover({middle, samples.end});
            cover({samples.begin, middle});
        }
    }

    std::vector<BoundaryTermBounds> term_bounds;

private:
    BoundaryTermBounds bound(Run samples, const Box3& block, double tolerance, TreeCut& cut) const {
        const TreePiece root;
        if (!cut.cut({&root, 1}, block, tolerance, TreeCut::Purpose::variation)) {
            return {samples};
        }
        const Vec3 centre = block.center();
        const Variation varies =
            variation(cut.paths(), centre, block.sizes().head<2>().norm() / 2, block.sizes().z() / 2);
        const double margin = cut.error() + proof_margin + varies.gradient.norm() * slack_;
        if (!(varies.most + margin < 0.5)) {
            return {samples};
        }
        double term = 0;
        cut.evaluate({&centre, 1}, {&term, 1});
        if (std::abs(term - std::round(term)) + varies.most + margin < 0.5) {
            return {samples, true};
        }
        return {samples, false,
                LinearBound{centre / scale_, term, scale_ * varies.gradient, scale_ * scale_ * varies.bend, margin}};
    }

    Box2 tile_;
    const Ticks& z_;
    double scale_;
    TreeCut rough_cut_;
    TreeCut fine_cut_;
    double slack_;
};

}  // namespace

std::vector<BoundaryTermBounds> bound_boundary_term(const BoundaryTree& tree, const Box2& tile, const Ticks& z) {
    BoundsBuilder builder(tree, tile, z);
    builder.cover({0, z.size()});
    return std::move(builder.term_bounds);
}

}  // namespace soapwire::gwn
