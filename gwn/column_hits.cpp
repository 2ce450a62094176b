#include "gwn/column_hits.h"

#include <algorithm>
#include <numeric>

namespace soapwire::gwn {

ColumnHits::ColumnHits(const OrientedSurface& surface, const Lattice& lattice)
    : hits_(surface.cross(lattice)), first_crossing_(lattice.columns() + 1) {
    for (const Crossing& crossing : hits_.crossings) {
        ++first_crossing_[crossing.column];
    }
    std::partial_sum(first_crossing_.begin(), first_crossing_.end(), first_crossing_.begin());
    std::vector<Crossing> sorted(hits_.crossings.size());
    for (const Crossing& crossing : hits_.crossings) {
        sorted[--first_crossing_[crossing.column]] = crossing;
    }
    for (int column = 0; column < lattice.columns(); ++column) {
        std::ranges::sort(sorted.begin() + first_crossing_[column], sorted.begin() + first_crossing_[column + 1], {},
                          &Crossing::level);
    }
    hits_.crossings = std::move(sorted);
    std::ranges::stable_sort(hits_.contacts, {}, &SurfaceContact::column);
}

std::span<const SurfaceContact> ColumnHits::contacts(int column) const {
    return {std::ranges::lower_bound(hits_.contacts, column, {}, &SurfaceContact::column),
            std::ranges::upper_bound(hits_.contacts, column, {}, &SurfaceContact::column)};
}

int ColumnHits::count_above(int column, int sample) const {
    int count = 0;
    for (const Crossing& crossing : crossings(column)) {
        count += crossing.level > sample ? crossing.sign : 0;
    }
    return count;
}

}  // namespace soapwire::gwn
