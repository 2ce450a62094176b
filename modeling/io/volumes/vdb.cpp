#include "modeling/io/volumes/vdb.h"

#include <utility>

#include "modeling/common/parallel.h"

namespace soapwire {

namespace {

constexpr int leaf_side = 8;
static_assert(slab_rows == leaf_side);

int blocks_along(int voxels) {
    return (voxels + leaf_side - 1) / leaf_side;
}

/// The inside voxels of one stack of blocks along z. Only the blocks in which a run begins or ends are worked out bit
/// by bit, so the cost grows with the surface.
class BlockStack {
public:
    explicit BlockStack(const Volume& volume)
        : volume_(volume), flips_(blocks_along(volume.grid().shape[2]) + 1), is_touched_(flips_.size()) {}

    /// Calls `visit(z, count, mask)` for runs of equal blocks, from 0 up to the last that is not empty.
    template <class Visit>
    void for_each(int x, int y, const Visit& visit) {
        touched_.clear();
        for (int column = 0; column < leaf_side * leaf_side; ++column) {
            for (const Run run :
                 volume_.column(x * leaf_side + column / leaf_side, y * leaf_side + column % leaf_side)) {
                flip(column, run.begin);
                flip(column, run.end);
            }
        }
        std::ranges::sort(touched_);
        BlockMask below{};
        int next = 0;
        for (const int z : touched_) {
            if (z > next) {
                visit(next, z - next, below);
            }
            BlockMask mask = std::exchange(flips_[z], {});
            for (int i = 0; i < leaf_side; ++i) {
                mask[i] ^= below[i];
                // Each column's top voxel goes on through the blocks above.
                below[i] = (mask[i] >> 7U & 0x0101010101010101U) * 0xFFU;
            }
            visit(z, 1, mask);
            is_touched_[z] = 0;
            next = z + 1;
        }
    }

private:
    /// Turns over a column's voxels from k to the top of that block.
    void flip(int column, int k) {
        const int z = k / leaf_side;
        if (std::exchange(is_touched_[z], 1) == 0) {
            touched_.push_back(z);
        }
        flips_[z][column / leaf_side] ^= std::uint64_t{0xFFU << (k % leaf_side) & 0xFFU}
                                         << (column % leaf_side * leaf_side);
    }

    const Volume& volume_;
    std::vector<BlockMask> flips_;
    std::vector<char> is_touched_;
    std::vector<int> touched_;
};

bool is_all(const BlockMask& mask, std::uint64_t word) {
    return std::ranges::count(mask, word) == leaf_side;
}

VdbSlab fog_slab(const Volume& volume, int x) {
    VdbSlab slab;
    BlockStack stack(volume);
    for (int y = 0; y < blocks_along(volume.grid().shape[1]); ++y) {
        stack.for_each(x, y, [&](int z, int count, const BlockMask& mask) {
            if (is_all(mask, -1)) {
                slab.fill({x, y, z}, count);
            } else if (!is_all(mask, 0)) {
                for (int i = 0; i < count; ++i) {
                    slab.leaves.push_back({{x, y, z + i}, mask});
                }
            }
        });
    }
    return slab;
}

/// Adds the leaf of the voxels for which `value(position)` gives one.
template <class Value>
void gather_leaf(VdbSlab& slab, const BlockPlace& place, const std::optional<BlockMask>& inside, const Value& value) {
    BlockMask active{};
    std::array<float, leaf_side * leaf_side * leaf_side> values;
    std::size_t count = 0;
    for (int position = 0; position < std::ssize(values); ++position) {
        if (const std::optional<float> own = value(position)) {
            active[position / 64] |= std::uint64_t{1} << (position % 64);
            values[count++] = *own;
        }
    }
    slab.add_leaf(place, active, std::span(values).first(count), inside);
}

VdbSlab level_set_slab(const Volume& volume, const BandDistances& distances, int x) {
    const BandDistances::Blocks near = distances.slab(x);
    const std::array<int, 3>& shape = volume.grid().shape;
    const double size = volume.grid().voxel_size;
    VdbSlab slab;
    BlockStack stack(volume);
    // The stack includes the blocks just beyond the grid, into which the band reaches.
    std::vector<BlockMask> masks(blocks_along(shape[2]) + 2);
    for (int y = -1; y <= blocks_along(shape[1]); ++y) {
        std::ranges::fill(masks, BlockMask{});
        stack.for_each(
            x, y, [&](int z, int count, const BlockMask& mask) { std::fill_n(masks.begin() + z + 1, count, mask); });
        for (int z = -1; z <= blocks_along(shape[2]); ++z) {
            const BlockMask& inside = masks[z + 1];
            const auto block = near.find({y, z});
            if (block == near.end()) {
                slab.fill({x, y, z}, is_all(inside, -1) ? 1 : 0);
                continue;
            }
            gather_leaf(slab, {x, y, z}, inside, [&](int position) -> std::optional<float> {
                // The distance is never 0, which would lose the sign.
                const double distance = std::max(block->second[position], 1e-6F);
                const bool is_inside = (inside[position / 64] >> (position % 64) & 1U) != 0;
                return distance < BandDistances::width
                           ? std::optional(static_cast<float>(distance * (is_inside ? -size : size)))
                           : std::nullopt;
            });
        }
    }
    return slab;
}

}  // namespace

void VdbWriter::add(const Volume& volume, const Progress& progress) {
    for_each_in_order(blocks_along(grid_.shape[0]), progress, [&](std::size_t x) {
        return [this, slab = fog_slab(volume, static_cast<int>(x))] { tree_.add(slab); };
    });
}

void VdbWriter::add(const FieldSlab& slab) {
    const int rows = slab.rows.end - slab.rows.begin;
    std::vector<VdbSlab> stacks(blocks_along(grid_.shape[1]));
    for_each_index(stacks.size(), {}, [&](std::size_t y) {
        for (int z = 0; z < blocks_along(grid_.shape[2]); ++z) {
            gather_leaf(stacks[y], {slab.rows.begin / leaf_side, static_cast<int>(y), z}, {}, [&](int position) {
                const std::size_t i = position / 64;
                const int j = static_cast<int>(y) * leaf_side + position / leaf_side % leaf_side;
                const int k = z * leaf_side + position % leaf_side;
                const bool is_there = static_cast<int>(i) < rows && j < grid_.shape[1] && k < grid_.shape[2];
                const float value = is_there ? slab.values[(i * grid_.shape[1] + j) * grid_.shape[2] + k] : 0;
                return value != 0 ? std::optional(value) : std::nullopt;
            });
        }
    });
    for (const VdbSlab& stack : stacks) {
        tree_.add(stack);
    }
}

void write_level_set(std::ostream& out, const std::filesystem::path& output, const Volume& volume,
                     const SolidMesh& surface, const Progress& progress) {
    const BandDistances distances(surface, volume.grid());
    VdbTree tree(volume.grid(), output, static_cast<float>(BandDistances::width * volume.grid().voxel_size));
    for_each_in_order(blocks_along(volume.grid().shape[0]) + 2, progress, [&](std::size_t x) {
        return [&tree, slab = level_set_slab(volume, distances, static_cast<int>(x) - 1)] { tree.add(slab); };
    });
    tree.write(out);
}

}  // namespace soapwire
