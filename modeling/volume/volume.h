#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/polyline.h"
#include "gwn/runs.h"
#include "modeling/common/messages.h"
#include "modeling/volume/grid.h"

namespace soapwire {

using gwn::Run;

/// Grids are worked on in slabs of this many values of i.
inline constexpr int slab_rows = 8;

/// The inside voxels of a grid, run-length encoded along z, so that memory grows with the surface and not the volume.
class Volume {
public:
    explicit Volume(const Grid& grid) : grid_(grid), rows_(grid.shape[0]) {}

    const Grid& grid() const { return grid_; }
    /// Returns the runs of inside voxels in column (i, j), or none if the column is beyond the grid.
    std::span<const Run> column(int i, int j) const {
        if (i < 0 || i >= grid_.shape[0] || j < 0 || j >= grid_.shape[1] || rows_[i].runs.empty()) {
            return {};
        }
        const Row& row = rows_[i];
        return {row.runs.data() + (j > 0 ? row.ends[j - 1] : 0), row.runs.data() + row.ends[j]};
    }
    /// Returns the runs of all the columns with this i, one column after another.
    std::span<const Run> row(int i) const { return rows_[i].runs; }
    bool inside(int i, int j, int k) const;
    /// Returns the number of voxels that are inside.
    std::int64_t count() const;

    /// Adds the next column of row i, for j from 0 up. Threads may fill different rows at once.
    void add_column(int i, std::span<const Run> runs);

private:
    struct Row {
        /// Where the runs of each column end. A finished row with no runs keeps none.
        std::vector<std::uint32_t> ends;
        std::vector<Run> runs;
    };

    Grid grid_;
    std::vector<Row> rows_;
};

/// The layers of a volume in order of k, as bytes with i running fastest.
class LayerSweep {
public:
    /// Voxels that are inside get the byte `inside`, and the others 0.
    LayerSweep(const Volume& volume, std::uint8_t inside);

    /// Returns the next layer, which is valid until the next call.
    const std::vector<std::uint8_t>& next();

private:
    std::uint8_t inside_;
    std::vector<std::uint8_t> layer_;
    /// For each k, the places that differ from the layer below.
    std::vector<std::vector<std::uint32_t>> changes_;
    std::size_t done_ = 0;
};

/// The winding numbers of some rows of a grid, in C order.
struct FieldSlab {
    Run rows;
    std::vector<float> values;
};

}  // namespace soapwire
