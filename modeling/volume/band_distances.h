#pragma once

#include <map>

#include "modeling/surfacing/imported_surface.h"
#include "modeling/volume/volume.h"

namespace soapwire {

/// How far the centres of a grid's voxels are from a mesh of small triangles within that grid, where they are near it.
class BandDistances {
public:
    /// In voxels.
    static constexpr float width = 3;

    /// Blocks of 8 x 8 x 8 voxels, by their places along y and z. Each has its squared distances in voxels, in C order.
    /// Those beyond the width are its square.
    using Blocks = std::map<std::pair<int, int>, std::array<float, 512>>;

    /// The mesh must outlive it.
    BandDistances(const TriangleMesh& mesh, const Grid& grid);

    /// The blocks that are near the mesh, among the `x`th along x, from -1. Safe to call from several threads.
    Blocks slab(int x) const;

private:
    const TriangleMesh& mesh_;
    Grid grid_;
    /// The triangles near each slab.
    std::vector<std::vector<std::uint32_t>> near_;
};

}  // namespace soapwire
