#pragma once

#include <vector>

#include "gwn/boundary.h"
#include "gwn/lattice.h"

namespace soapwire::gwn {

/// Evaluates the boundary term along columns to about 1e-7, with Chebyshev interpolation for the far edges.
///
/// Along a line, an edge's part of the term is analytic but where the distance to the edge, continued to complex z, is
/// zero. So on a range of z it converges from n Chebyshev nodes like ρ^-n, where ρ measures the largest ellipse about
/// the range that keeps clear of the edge (Bernstein, 1912). The column is halved again and again, and each edge is
/// taken on the first range for which that is enough. Only the nearest edges are evaluated at each sample.
class FarField {
public:
    /// The error that is promised.
    static constexpr double accuracy = 1e-6;

    /// The boundary and the ticks must outlive this object. `size` is as for BoundaryView::look.
    FarField(const Boundary& boundary, double size, const Ticks& z);

    /// Which edges are taken on each range, for all the lines within a tile.
    using Plan = std::vector<std::vector<Run>>;
    Plan plan(const Box2& tile) const;

    /// Writes the boundary term at each sample of a column. Values near a whole number and a half are recomputed by
    /// `boundary_term`, so interpolation never changes an inside test.
    void evaluate(const Plan& plan, const BoundaryView& view, std::span<double> result) const;

private:
    static constexpr int nodes = 16;

    struct Range {
        Run samples;
        /// The index of the range's first half, which the second half follows, or 0 if the range is not halved.
        std::size_t halves = 0;
        std::array<double, nodes> heights{};
        /// The interpolation matrix from the values at the heights to those at the samples.
        Eigen::Matrix<double, Eigen::Dynamic, nodes> weights;
    };

    /// The edge up to this vertex of a BoundaryView, as a tile sees it.
    struct SeenEdge {
        int vertex = 0;
        double squared_aside = 0;
        double low = 0;
        double high = 0;
    };

    void assign(std::size_t range, const std::vector<SeenEdge>& edges, Plan& plan) const;

    const Boundary& boundary_;
    Ticks z_;
    /// The least sum of an edge's distances from a range's ends, over its length.
    double least_reach_ = 0;
    std::vector<Range> ranges_;
};

}  // namespace soapwire::gwn
