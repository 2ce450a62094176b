#pragma once

#include <optional>
#include <span>
#include <vector>

#include "gwn/acceleration/boundary_term_bounds.h"
#include "gwn/acceleration/far_field.h"

namespace soapwire::gwn {

/// Evaluates the boundary term along the columns of a lattice: exactly, interpolated or rounded. Neighbouring columns
/// share their precomputation. The boundary and the lattice's coordinates must outlive this object.
class LatticeTerms {
public:
    /// `size` is as for BoundaryView::look.
    LatticeTerms(const Boundary& boundary, double size, const Lattice& lattice);

    /// Writes the term at each sample of a column, evaluating every edge.
    void exact(int column, std::span<double> terms);

    /// Writes the term at each sample of a column, with far edges interpolated by FarField.
    void interpolated(int column, std::span<double> terms);

    /// Returns the term rounded to whole numbers, as ranges of kind `known`. The result is valid until the next call.
    std::span<const SampleRange> rounded(int column);

private:
    /// What neighbouring lines share, made when it is first needed.
    struct Tile {
        Box2 lines;
        std::vector<BoundaryTermBounds> term_bounds;
        FarField::Plan plan;
    };

    Tile& tile_of(int column);
    /// Cuts a column into `rounded_`, and lists in `heights_` a sample of each range that is not known.
    void sift(const std::vector<BoundaryTermBounds>& term_bounds, const Vec2& line);

    const Boundary& boundary_;
    double size_;
    Lattice lattice_;
    BoundaryView view_;
    std::vector<Tile> tiles_;
    std::optional<FarField> far_field_;
    std::vector<double> scattered_;  // The terms of all samples, if the columns are short.
    std::vector<double> heights_;
    std::vector<double> sampled_;  // The terms at `heights_`.
    std::vector<SampleRange> rounded_;
};

}  // namespace soapwire::gwn
