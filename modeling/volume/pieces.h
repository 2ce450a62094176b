#pragma once

#include <functional>
#include <optional>

#include "modeling/volume/volume.h"

namespace soapwire {

/// The connected components of a volume, in which voxels that share a face are connected. They are found by union-find
/// on its runs. The volume must outlive this object.
class Pieces {
public:
    explicit Pieces(const Volume& volume);

    struct Piece {
        std::int64_t voxels = 0;
        /// The centre of one of its voxels.
        Vec3 place;
        /// Whether it reaches a side of the grid, and so may go on beyond it.
        bool is_cut = false;
    };
    const std::vector<Piece>& all() const { return pieces_; }

    struct Voxel {
        std::size_t piece = 0;
        Vec3 centre;
    };
    /// The inside voxel whose centre is nearest to a point, if that is within `reach`.
    std::optional<Voxel> nearest(const Vec3& point, double reach) const;

    /// The centres of a voxel of one piece and of a voxel of some others, which are about as near as any two.
    std::pair<Vec3, Vec3> gap(std::size_t piece, std::span<const std::size_t> others) const;

    /// The volume with only the pieces that pass a test.
    Volume filtered(const std::function<bool(const Piece&)>& is_kept) const;

private:
    const Volume& volume_;
    /// The number of the first run of each row, and the piece of each run.
    std::vector<std::size_t> first_run_;
    std::vector<std::uint32_t> piece_of_;
    std::vector<Piece> pieces_;
};

/// A volume without its crumbs and bubbles: the pieces and the closed cavities of fewer voxels than this. The largest
/// piece always stays. If the solid `goes_beyond_grid`, so do the pieces that reach a side of the grid.
Volume without_crumbs_or_bubbles(const Volume& volume, double least_voxels, bool goes_beyond_grid);

}  // namespace soapwire
