#pragma once

#include <memory>
#include <vector>

#include "geometry/box_index.h"
#include "gwn/acceleration/indexed_boundary.h"
#include "gwn/sheet.h"

namespace soapwire::gwn {

class CountTable;

/// A surface as the one-shot method needs it: sheets that vertical lines can cross, plus their boundary.
class OrientedSurface {
public:
    OrientedSurface() = default;

    /// `boundary` must be the signed sum of the sheets' rims. `contact` is the `contact_distance` that the sheets were
    /// made with.
    OrientedSurface(std::vector<std::shared_ptr<const Sheet>> sheets, Boundary boundary, double contact);

    const std::vector<std::shared_ptr<const Sheet>>& sheets() const { return sheets_; }
    const Boundary& boundary() const { return boundary_.polygons(); }
    const IndexedBoundary& indexed_boundary() const { return boundary_; }
    /// The bounding box, which is empty for a surface with no sheets.
    const Box3& bounds() const { return bounds_; }
    double contact() const { return contact_; }

    /// Finds the crossings and contacts of a lattice's lines with all the sheets.
    Hits cross(const Lattice& lattice) const;
    /// Gathers Sheet::find_hits from all the sheets.
    void find_hits(const Lattice& lattice, std::vector<LineHit>& hits) const;
    /// Sums Sheet::count_above over the sheets. Returns nothing if the point lies on a sheet.
    std::optional<int> count_above(const Vec3& point) const;

    /// Records `points` more point queries. Returns the table of crossing counts once enough queries were made to repay
    /// building it, and null until then.
    const CountTable* table_for(std::size_t points) const;

    /// Returns the transformed surface: see Sheet::moved.
    OrientedSurface moved(const Affine& transform) const;

private:
    std::vector<std::shared_ptr<const Sheet>> sheets_;
    IndexedBoundary boundary_;
    double contact_ = 0;
    Box3 bounds_;
    BoxIndex index_;
    struct LazyTable;
    std::shared_ptr<LazyTable> table_;
};

}  // namespace soapwire::gwn
