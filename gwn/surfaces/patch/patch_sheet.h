#pragma once

#include <array>
#include <vector>

#include "geometry/box_index.h"
#include "geometry/region.h"
#include "gwn/sheet.h"
#include "gwn/surfaces/patch/cell.h"

namespace soapwire::gwn {

/// A patch's domain, cut into anticlockwise triangles. The first `rim_size` vertices go once around each rim.
struct PatchCells : IndexedMesh<CellCorner>, RimNumbering {
    /// The indices, ascending from 0, of the rim vertices that are points of the patch's loop, bit for bit as
    /// neighbouring patches have them. The others divide the loop's segments, and are off them by rounding.
    std::vector<std::size_t> loop_points;
    /// Whether the rim is curved between its corners. If not, the map takes the rim straight from corner to corner. The
    /// sheet ends at those chords in either case.
    bool has_curved_rim = false;
    /// For each vertex of a curved rim, how far the middle of the side that starts there is from the middle of its
    /// chord in the domain. Empty if all sides are straight there.
    std::vector<Vec2> rim_bends{};
};

/// A curved patch, crossed on the surface itself: see gwn/surfaces/patch/cell_search.h. The counts of its cells add up
/// to that of its rim.
class PatchSheet final : public Sheet {
public:
    /// An empty `map` means that the patch is flat. `contact` is the model's `contact_distance`.
    PatchSheet(SurfaceMap map, PatchCells cells, double contact);

    Box3 bounds() const override { return bounds_; }
    void for_each_box(const std::function<void(const Box3&)>& visit) const override;
    void cross(const Lattice& lattice, Hits& hits) const override;
    void find_hits(const Lattice& lattice, std::vector<LineHit>& hits) const override;
    std::shared_ptr<const Sheet> moved(const Affine& transform, double contact) const override;

private:
    struct CellIndices {
        std::array<std::uint32_t, 3> corners;
        std::array<std::uint32_t, 3> edges;
    };

    void add_triangles(const PatchCells& cells);
    void add_rim_slivers(const PatchCells& cells);
    void index_cells();
    Cell cell(const CellIndices& triangle) const;
    /// Calls `visit(map, cell)`. A cell with a bent side gets a map of its own, from the unit triangle.
    template <class Visit>
    void visit_cell(const CellIndices& triangle, const Visit& visit) const;

    SurfaceMap map_;
    double contact_;
    std::vector<CellCorner> corners_;
    std::vector<CellEdge> edges_;  // The first stands for every straight edge.
    std::vector<Vec2> bends_;      // One for each edge, or none if no edge is bent.
    std::vector<CellIndices> triangles_;
    Box3 bounds_;
    BoxIndex index_;
};

}  // namespace soapwire::gwn
