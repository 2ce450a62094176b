#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/vectors.h"

namespace soapwire {

/// A spatial index of a fixed set of rectangles: a uniform grid, whose crowded slots hold finer grids. The slot of a
/// point is found by arithmetic, several times as fast as in an R-tree.
class BoxIndex {
public:
    explicit BoxIndex(std::span<const Box2> boxes = {});

    /// Returns the indices of the rectangles that meet `box`, edges included.
    std::vector<std::size_t> overlapping(const Box2& box) const;

    /// Returns the indices of the rectangles that hold `point`, and of some near it.
    std::span<const std::uint32_t> near(const Vec2& point) const {
        for (const Level* level = levels_.data();;) {
            const Slot slot = slots_[level->slot(level->place(point))];
            if (slot.count != nested) {
                return {entries_.data() + slot.first, slot.count};
            }
            level = &levels_[slot.first];
        }
    }

private:
    static constexpr std::uint32_t nested = -1;

    struct Level {
        Eigen::Array2d origin;
        Eigen::Array2d per_unit;
        Eigen::Array2i last;
        std::size_t first_slot = 0;

        /// Points beyond the grid belong to its outermost slots.
        Eigen::Array2i place(const Vec2& point) const {
            return ((point.array() - origin) * per_unit).max(0).min(last.cast<double>()).cast<int>();
        }
        std::size_t slot(const Eigen::Array2i& at) const { return first_slot + at.x() * (last.y() + 1) + at.y(); }
    };

    /// A range of `entries_`, or if `count` is `nested`, the level at `first`.
    struct Slot {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    Level fit_level(std::span<const std::uint32_t> members, Box2 region) const;
    void fill_level(const Level& level, std::span<const std::uint32_t> members, int depth);
    void gather(const Level& level, const Box2& box, std::vector<std::size_t>& found) const;

    std::vector<Box2> boxes_;
    std::vector<Level> levels_;
    std::vector<Slot> slots_;
    std::vector<std::uint32_t> entries_;
};

}  // namespace soapwire
