#pragma once

#include <memory>
#include <vector>

#include "geometry/box_index.h"
#include "gwn/boundary.h"
#include "gwn/sheet.h"

namespace soapwire::gwn {

class CountTable;

/// All that the one-shot method needs of a surface: a way to cross it with lines, and its boundary.
class OrientedSurface {
public:
    OrientedSurface() = default;

    /// `boundary` must be the signed sum of the sheets' rims. `contact` is the one that the sheets were made with.
    OrientedSurface(std::vector<std::shared_ptr<const Sheet>> sheets, Boundary boundary, double contact);

    const std::vector<std::shared_ptr<const Sheet>>& sheets() const { return sheets_; }
    const Boundary& boundary() const { return boundary_; }
    /// Empty for a shape with no sheets.
    const Box3& bounds() const { return bounds_; }
    double contact() const { return contact_; }

    Hits cross(const Lattice& lattice) const;
    /// See Sheet::count_above.
    std::optional<int> count_above(const Vec3& point) const;

    /// Tells it of so many more scattered points, and returns its table once they have made that worth while, or null.
    const CountTable* table_for(std::size_t points) const;

    /// See Sheet::moved.
    OrientedSurface moved(const Affine& transform) const;

private:
    std::vector<std::shared_ptr<const Sheet>> sheets_;
    Boundary boundary_;
    double contact_ = 0;
    Box3 bounds_;
    BoxIndex index_;
    struct LazyTable;
    std::shared_ptr<LazyTable> table_;
};

}  // namespace soapwire::gwn
