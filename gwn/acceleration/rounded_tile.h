#pragma once

#include "gwn/acceleration/indexed_boundary.h"

namespace soapwire::gwn {

/// Samples of a column at which the boundary term rounds to one whole number.
struct RoundedRange {
    Run samples;
    int rounded = 0;
    /// Whether the term is a half below `rounded`, as it is all over a flat hole.
    bool is_tie = false;
};

/// The boundary term at every sample of a small lattice, rounded just as the plain evaluation's would be.
///
/// The rounded term is carried down each column for as long as `bound_boundary_term` proves how it changes. The other
/// samples are evaluated together, each only as closely as its rounding needs.
class RoundedTile {
public:
    /// The boundary must not be empty.
    RoundedTile(const IndexedBoundary& boundary, const Lattice& tile);

    /// The ranges of a column, ascending.
    std::span<const RoundedRange> operator[](int column) const {
        return starts_.empty() ? ranges_
                               : std::span(ranges_).subspan(starts_[column], starts_[column + 1] - starts_[column]);
    }

private:
    std::vector<RoundedRange> ranges_;
    /// Where each column's ranges start, or empty if the columns are all alike.
    std::vector<std::size_t> starts_;
};

}  // namespace soapwire::gwn
