#pragma once

#include <optional>
#include <span>
#include <vector>

#include "gwn/acceleration/far_field.h"
#include "gwn/acceleration/rounded_tile.h"

namespace soapwire::gwn {

/// Evaluates the boundary term along the columns of a lattice: to a given accuracy, or rounded. Neighbouring columns
/// share their precomputation. The boundary and the lattice's coordinates must outlive this object.
class LatticeTerms {
public:
    LatticeTerms(const IndexedBoundary& boundary, const Lattice& lattice) : boundary_(boundary), lattice_(lattice) {}

    /// Writes the term at each sample of a column to within `accuracy`, which must be the same in every call. Each is
    /// on the same side of a half as the exact one.
    void values(int column, double accuracy, std::span<double> terms);

    /// Returns the term rounded to whole numbers. The result is valid until the next call.
    std::span<const RoundedRange> rounded(int column);

private:
    /// What neighbouring lines share. Each part is made when it is first needed.
    struct Tile {
        Lattice lattice;
        std::optional<RoundedTile> rounded{};
        FarField::Plan plan{};
        std::vector<double> terms{};
    };

    /// Returns a column's tile, and the column's number within it.
    std::pair<Tile&, int> tile_of(int column);

    const IndexedBoundary& boundary_;
    Lattice lattice_;
    BoundaryView view_;
    std::vector<Tile> tiles_;
    std::optional<FarField> far_field_;
    std::vector<double> scattered_;  // The terms of all samples, if the columns are short.
    RoundedRange everywhere_;
};

}  // namespace soapwire::gwn
