#pragma once

#include "modeling/io/volumes/vdb_tree.h"
#include "modeling/volume/band_distances.h"

namespace soapwire {

/// Gathers an OpenVDB fog volume named "density", placed where the grid is. Voxel (i, j, k) keeps its index.
class VdbWriter {
public:
    /// The values of a field wait in a Spool beside `output`.
    explicit VdbWriter(const Grid& grid,
                       const std::filesystem::path& output = std::filesystem::temp_directory_path() / "a.vdb")
        : grid_(grid), tree_(grid, output, {}) {}

    /// Sets the voxels that are inside to 1. Add either one volume, or the slabs of a field in order.
    void add(const Volume& volume, const Progress& progress = {});
    void add(const FieldSlab& slab);

    /// Writes the file to `out`, which must be seekable.
    void write(std::ostream& out) const { tree_.write(out); }

private:
    Grid grid_;
    VdbTree tree_;
};

/// Writes a level set named "surface": the distance to `surface`, negative inside `volume`, within
/// BandDistances::width. `out` is the seekable stream of the file `output`.
void write_level_set(std::ostream& out, const std::filesystem::path& output, const Volume& volume,
                     const SolidMesh& surface, const Progress& progress = {});

}  // namespace soapwire
