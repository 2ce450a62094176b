#pragma once

#include "modeling/volume/voxelize.h"

// Finds where a solid's surface crosses the edges between the centres of its voxels, with its normals there. Such
// points and normals are known as Hermite data.
namespace soapwire {

/// The most crossings of one volume. Its mesh, with the triangles and their file, then takes about 2 GB.
inline constexpr std::size_t most_solid_vertices = 20'000'000;

/// Throws Error if a quick survey shows that there would be too many crossings, so that a grid far too fine is refused
/// before its voxels take time and memory.
void require_crossings_fit(const CsgNode& csg, const Grid& grid, const Checkpoint& checkpoint);

/// From the centre of voxel (i, j, k) to the next along `axis`, where just one of the two is inside. i is its row's.
struct CutEdge {
    int j = 0;
    int k = 0;
    int axis = 0;

    auto operator<=>(const CutEdge&) const = default;
};

/// The cut edges of a volume, numbered row by row from i = -1, and the crossing on each.
struct EdgeCrossings {
    /// `volume` must be the voxels of `csg`. Throws Error if there would be too many crossings.
    EdgeCrossings(const CsgNode& csg, const Volume& volume, const Progress& progress);

    /// The number of a cut edge of row i.
    std::uint32_t number(int i, const CutEdge& edge) const;

    /// For each row, its edges in ascending order, and the number of its first.
    std::vector<std::vector<CutEdge>> edges;
    std::vector<std::size_t> first{0};
    /// Where the solid really ends, or where the grid does.
    std::vector<Vec3> points;
    /// Outward unit normals. One is zero where the solid ends across a hole, or wherever else no surface was met.
    std::vector<Eigen::Vector3f> normals;
    /// See gwn::LineHit::is_round.
    std::vector<char> is_round;

private:
    /// For each row, the index of the first edge of each j from -1, and one more.
    std::vector<std::vector<std::uint32_t>> column_starts_;
};

}  // namespace soapwire
