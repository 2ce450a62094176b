#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <ostream>

#include "modeling/io/volumes/spool.h"
#include "modeling/volume/volume.h"

// Writes OpenVDB's file format, version 224, for one grid of floats. The OpenVDB library is not used, because it would
// hold 2 kB for each leaf until the end, and takes longer to load than most commands take to run. The tests read these
// files with that library.

namespace soapwire {

/// The place of a block of 8 x 8 x 8 voxels, counted in blocks.
using BlockPlace = std::array<int, 3>;

/// A bit for each voxel of a block: word x, bit 8 y + z.
using BlockMask = std::array<std::uint64_t, 8>;

/// The blocks of one slab, in C order.
struct VdbSlab {
    struct Leaf {
        BlockPlace place{};
        BlockMask active{};
        /// The length of the leaf's part of `bytes`. It is 0 if the active voxels are all 1 and the others 0.
        std::uint32_t size = 0;
    };

    /// A run of `count` blocks that are wholly inside, from `first` along z.
    struct Filling {
        BlockPlace first{};
        int count = 0;
    };

    /// Adds a leaf whose active voxels have `values`. For a level set, `inside` gives the sign of the inactive voxels.
    void add_leaf(const BlockPlace& place, const BlockMask& active, std::span<const float> values,
                  const std::optional<BlockMask>& inside = {});
    void fill(const BlockPlace& first, int count = 1);

    std::vector<Leaf> leaves;
    std::vector<Filling> fillings;
    std::string bytes;
};

/// OpenVDB's standard 5-4-3 tree: a root, upper and lower internal nodes, and leaves. It is built slab by slab.
class VdbTree {
public:
    /// Starts a level set whose value outside is `band`, or a fog volume if `band` is empty. Values are buffered in a
    /// Spool beside `output`.
    VdbTree(const Grid& grid, std::filesystem::path output, std::optional<float> band)
        : grid_(grid), output_(std::move(output)), band_(band) {}

    /// Adds a slab. Slabs must come in order of x.
    void add(const VdbSlab& slab);
    /// Writes the file to `out`, which must be seekable.
    void write(std::ostream& out) const;

private:
    static constexpr int lower_side = 16;
    static constexpr int upper_side = 32;

    struct Leaf {
        BlockMask active{};
        std::uint64_t start = 0;
        std::uint32_t size = 0;
    };

    struct Lower {
        std::array<std::uint64_t, lower_side * lower_side * lower_side / 64> children{};
        std::array<std::uint64_t, lower_side * lower_side * lower_side / 64> filled{};
        std::vector<Leaf> leaves;

        bool is_full() const;
    };

    /// An upper node: its lower nodes, keyed by their position in it.
    using Upper = std::map<int, Lower>;

    /// Returns the lower node that holds a block, creating it if needed, and the block's position in that node.
    std::pair<Lower*, int> lower_at(const BlockPlace& place);
    void write_header(std::ostream& out) const;
    void write_description(std::ostream& out) const;
    void write_node(std::ostream& out, std::span<const std::uint64_t> children,
                    std::span<const std::uint64_t> filled) const;
    void write_topology(std::ostream& out) const;
    void write_leaves(std::ostream& out) const;

    Grid grid_;
    std::filesystem::path output_;
    std::optional<float> band_;
    std::optional<Spool> spool_;
    std::map<BlockPlace, Upper> root_;
    std::int64_t active_count_ = 0;
    /// The bounding box of the active blocks.
    Eigen::AlignedBox3i extent_;
};

}  // namespace soapwire
