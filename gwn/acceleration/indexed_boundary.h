#pragma once

#include <memory>

#include "gwn/acceleration/boundary_tree.h"

namespace soapwire::gwn {

/// The error that a winding number may have unless a larger one is allowed.
inline constexpr double full_accuracy = 1e-9;
/// The accuracy that settles most roundings. No term is computed more roughly.
inline constexpr double roughest_accuracy = 0.3;

/// A boundary that chooses the fastest way to its terms, and builds its trees when they are first needed. Copies share
/// them. Safe to use from several threads.
class IndexedBoundary {
public:
    /// `size` is as for BoundaryView::look.
    explicit IndexedBoundary(Boundary polygons = {}, double size = 0);

    const Boundary& polygons() const;
    double size() const { return size_; }
    std::size_t edges() const { return edges_; }
    /// Whether there are so many edges that it pays to evaluate very many points at once.
    bool is_long() const;

    /// The tree that is best for this tolerance. The boundary must not be empty.
    const BoundaryTree& tree(double tolerance) const;

    /// Computes the boundary term at scattered points to within `accuracy`. Each result is on the same side of every
    /// whole number and a half as the plain evaluation's, since those near one are computed again, more and more
    /// closely.
    void terms(std::span<const Vec3> points, double accuracy, std::span<double> result) const;
    /// Computes the boundary term at scattered points by summing every edge.
    void direct_terms(std::span<const Vec3> points, std::span<double> result) const;

private:
    void terms_from_tree(std::span<const Vec3> points, double tolerance, std::span<double> result) const;

    struct Shared;
    std::shared_ptr<Shared> shared_;
    double size_;
    std::size_t edges_;
};

}  // namespace soapwire::gwn
