#pragma once

#include <map>

#include "modeling/surfacing/imported_surface.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// Computes unsigned distances from a grid's voxel centres to a mesh, in a narrow band around the mesh. The triangles
/// must be small and lie within the grid.
class BandDistances {
public:
    /// The reach of the band on each side of the mesh, in voxels.
    static constexpr float width = 3;

    /// Blocks of 8 x 8 x 8 voxels, by their places along y and z. Each has its squared distances in voxels, in C order.
    /// Distances beyond `width` are clamped to it.
    using Blocks = std::map<std::pair<int, int>, std::array<float, 512>>;

    /// The mesh must outlive this object.
    BandDistances(const TriangleMesh& mesh, const Grid& grid);

    /// Returns the blocks near the mesh whose index along x is `x`, which starts at -1. Safe to call from several
    /// threads.
    Blocks slab(int x) const;

private:
    const TriangleMesh& mesh_;
    Grid grid_;
    /// The triangles near each slab.
    std::vector<std::vector<std::uint32_t>> near_;
};

}  // namespace soapwire
