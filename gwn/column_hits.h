#pragma once

#include <span>
#include <vector>

#include "gwn/oriented_surface.h"

namespace soapwire::gwn {

/// The crossings and contacts of a lattice's lines with a surface, sorted by column.
class ColumnHits {
public:
    ColumnHits(const OrientedSurface& surface, const Lattice& lattice);

    /// A column's crossings, by ascending level.
    std::span<const Crossing> crossings(int column) const {
        return std::span(hits_.crossings)
            .subspan(first_crossing_[column], first_crossing_[column + 1] - first_crossing_[column]);
    }

    std::span<const SurfaceContact> contacts(int column) const;

    /// The signed count of the crossings above one sample.
    int count_above(int column, int sample) const;

private:
    Hits hits_;
    std::vector<std::size_t> first_crossing_;
};

}  // namespace soapwire::gwn
