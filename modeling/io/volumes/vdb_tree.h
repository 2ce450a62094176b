#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <ostream>

#include "modeling/io/volumes/spool.h"
#include "modeling/volume/volume.h"

// OpenVDB's file format, version 224, for one grid of floats. The library itself would hold 2 kB for each leaf until
// the end, and takes longer to load than most of our commands take to run. The tests read these files with it.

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
        /// Of its part of `bytes`. 0 if its active voxels are all 1 and the others 0.
        std::uint32_t size = 0;
    };

    /// Blocks that are wholly inside, from `first` along z.
    struct Filling {
        BlockPlace first{};
        int count = 0;
    };

    /// `values` are those of the active voxels. For a level set, `inside` tells the sign of the others.
    void add_leaf(const BlockPlace& place, const BlockMask& active, std::span<const float> values,
                  const std::optional<BlockMask>& inside = {});
    void fill(const BlockPlace& first, int count = 1);

    std::vector<Leaf> leaves;
    std::vector<Filling> fillings;
    std::string bytes;
};

class VdbTree {
public:
    /// With a `band` it is a level set, and that is its value outside. Otherwise it is a fog volume. Values wait in a
    /// Spool beside `output`.
    VdbTree(const Grid& grid, std::filesystem::path output, std::optional<float> band)
        : grid_(grid), output_(std::move(output)), band_(band) {}

    /// In order of x.
    void add(const VdbSlab& slab);
    /// `out` must be seekable.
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

    /// By its position in the upper node.
    using Upper = std::map<int, Lower>;

    /// With the block's position in it.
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
    /// Around the active blocks.
    Eigen::AlignedBox3i extent_;
};

}  // namespace soapwire
