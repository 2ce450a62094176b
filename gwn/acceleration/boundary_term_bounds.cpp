#include "gwn/acceleration/boundary_term_bounds.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/segment.h"

namespace soapwire::gwn {
namespace {

/// Fewer samples are evaluated sooner than they are bounded.
constexpr int shortest_block = 8;

/// A safety margin far above the rounding of the term and of its bound.
constexpr double proof_margin = 1e-8;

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
Variation variation(const Boundary& boundary, const Vec3& centre, double aside, double rise) {
    const double radius = std::hypot(aside, rise);
    const double scale = 1 / (4 * std::numbers::pi);
    double by_slope = 0;
    double by_bend = 0;
    Vec3 gradient = Vec3::Zero();
    for (const std::vector<Vec3>& polygon : boundary) {
        Vec3 a = polygon.back() - centre;
        double reach_a = a.norm();
        for (const Vec3& to : polygon) {
            const Vec3 b = to - centre;
            const double reach_b = b.norm();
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
            a = b;
            reach_a = reach_b;
        }
    }
    return {std::min(by_slope, gradient.head<2>().norm() * aside + std::abs(gradient.z()) * rise + by_bend), gradient,
            by_bend / (radius * radius)};
}

class BoundsBuilder {
public:
    BoundsBuilder(const Boundary& boundary, double size, const Box2& tile, const Ticks& z)
        : boundary_(boundary),
          z_(z),
          line_(tile.center()),
          slack_(contact_distance(
              {Vec3(tile.min().x(), tile.min().y(), z[0]), Vec3(tile.max().x(), tile.max().y(), z[z.size() - 1])})),
          tile_radius_(tile.diagonal().norm() / 2 + slack_),
          proven_(passes_over(boundary, line_, tile_radius_) ? SampleRange::Kind::steady : SampleRange::Kind::known) {
        view_.look(boundary, size, line_);
    }

    void cover(Run samples) {
        // A block reaches up to the next sample, so that neighbouring proofs join.
        const double top = z_[std::min(samples.end, z_.size() - 1)];
        const double middle = (z_[samples.begin] + top) / 2;
        const Vec3 centre(line_.x(), line_.y(), middle);
        const Variation varies = variation(boundary_, centre, tile_radius_, top - middle + slack_);
        const double change = varies.most + proof_margin;
        double term = 0;
        if (change < 0.5) {
            boundary_term(view_, {&middle, 1}, {&term, 1});
        }
        if (std::abs(term - std::round(term)) + change < 0.5) {
            add({samples, proven_, proven_ == SampleRange::Kind::known ? static_cast<int>(std::lround(term)) : 0});
        } else if (samples.end - samples.begin <= shortest_block) {
            term_bounds.push_back({{samples}, {}});
            if (change < 0.5 && proven_ == SampleRange::Kind::known) {
                term_bounds.back().tangent = LinearBound{centre, term, varies.gradient, varies.bend,
                                                         proof_margin + varies.gradient.norm() * slack_};
            }
        } else {
            const int blocks = (samples.end - samples.begin + shortest_block - 1) / shortest_block;
            const int cut = samples.begin + blocks / 2 * shortest_block;
            cover({samples.begin, cut});
            cover({cut, samples.end});
        }
    }

    std::vector<BoundaryTermBounds> term_bounds;

private:
    void add(const SampleRange& stretch) {
        if (!term_bounds.empty() && term_bounds.back().stretch.is_like(stretch)) {
            term_bounds.back().stretch.samples.end = stretch.samples.end;
        } else {
            term_bounds.push_back({stretch, {}});
        }
    }

    const Boundary& boundary_;
    const Ticks& z_;
    Vec2 line_;
    double slack_;
    double tile_radius_;
    SampleRange::Kind proven_;
    BoundaryView view_;
};

}  // namespace

std::vector<BoundaryTermBounds> bound_boundary_term(const Boundary& boundary, double size, const Box2& tile,
                                                    const Ticks& z) {
    BoundsBuilder builder(boundary, size, tile, z);
    builder.cover({0, z.size()});
    return std::move(builder.term_bounds);
}

}  // namespace soapwire::gwn
