#include "geometry/box_index.h"

#include <numeric>

namespace soapwire {

namespace {

/// A grid is made coarser until its rectangles are in no more slots than this on average.
constexpr std::size_t most_slots_each = 10;
/// A slot with more rectangles gets a grid of its own, if that has at least `least_nested_slots`.
constexpr std::size_t crowded_slot = 48;
constexpr int least_nested_slots = 16;
constexpr int deepest_level = 12;
/// The limit on entries per rectangle, over all levels together.
constexpr std::size_t most_entries_each = 64;

}  // namespace

BoxIndex::BoxIndex(std::span<const Box2> boxes) : boxes_(boxes.begin(), boxes.end()) {
    std::vector<std::uint32_t> all(boxes.size());
    std::iota(all.begin(), all.end(), 0);
    fill_level(fit_level(all, {Vec2::Constant(-HUGE_VAL), Vec2::Constant(HUGE_VAL)}), all, 0);
}

BoxIndex::Level BoxIndex::fit_level(std::span<const std::uint32_t> members, Box2 region) const {
    Box2 extent;
    for (const std::uint32_t member : members) {
        extent.extend(boxes_[member]);
    }
    region = extent.intersection(region);
    if (region.isEmpty() || region.sizes().isZero(0)) {
        return {{0, 0}, {0, 0}, {0, 0}};
    }
    const Eigen::Array2d sizes = region.sizes();
    const auto count = static_cast<double>(members.size());
    double side = std::max(std::sqrt(sizes.prod() / count), sizes.maxCoeff() / count);
    while (true) {
        const Eigen::Array2d slots = (sizes / side).round().max(1);
        Level level{region.min(), (slots > 1).select(slots / sizes, 0), slots.cast<int>() - 1};
        std::size_t entries = 0;
        for (const std::uint32_t member : members) {
            entries += (level.place(boxes_[member].max()) - level.place(boxes_[member].min()) + 1).prod();
        }
        if (entries <= most_slots_each * members.size()) {
            return level;
        }
        side *= 1.4;
    }
}

void BoxIndex::fill_level(const Level& level, std::span<const std::uint32_t> members, int depth) {
    const std::size_t first = slots_.size();
    Level own = level;
    own.first_slot = first;
    levels_.push_back(own);
    slots_.resize(first + (own.last + 1).prod());
    const auto for_each_entry = [&](const auto& visit) {
        for (const std::uint32_t member : members) {
            const Eigen::Array2i low = own.place(boxes_[member].min());
            const Eigen::Array2i high = own.place(boxes_[member].max());
            for (int i = low.x(); i <= high.x(); ++i) {
                for (int j = low.y(); j <= high.y(); ++j) {
                    visit(slots_[own.slot({i, j})], member);
                }
            }
        }
    };
    for_each_entry([](Slot& slot, std::uint32_t /*member*/) { ++slot.count; });
    auto end = static_cast<std::uint32_t>(entries_.size());
    for (Slot& slot : std::span(slots_).subspan(first)) {
        slot.first = end += slot.count;
    }
    entries_.resize(end);
    for_each_entry([&](Slot& slot, std::uint32_t member) { entries_[--slot.first] = member; });

    for (int k = 0; k < (own.last + 1).prod() && depth < deepest_level; ++k) {
        const Slot slot = slots_[first + k];
        if (slot.count <= crowded_slot || slot.count == members.size() ||
            entries_.size() > most_entries_each * boxes_.size()) {
            continue;
        }
        const std::vector<std::uint32_t> crowd(&entries_[slot.first], &entries_[slot.first] + slot.count);
        const Eigen::Array2d at(k / (own.last.y() + 1), k % (own.last.y() + 1));
        const auto is_cut = own.last > 0;
        const Level finer = fit_level(crowd, {Vec2(is_cut.select(own.origin + at / own.per_unit, -HUGE_VAL)),
                                              Vec2(is_cut.select(own.origin + (at + 1) / own.per_unit, HUGE_VAL))});
        if ((finer.last + 1).prod() >= least_nested_slots) {
            slots_[first + k] = {static_cast<std::uint32_t>(levels_.size()), nested};
            fill_level(finer, crowd, depth + 1);
        }
    }
}

std::vector<std::size_t> BoxIndex::overlapping(const Box2& box) const {
    std::vector<std::size_t> found;
    gather(levels_.front(), box, found);
    return found;
}

void BoxIndex::gather(const Level& level, const Box2& box, std::vector<std::size_t>& found) const {
    const Eigen::Array2i low = level.place(box.min());
    const Eigen::Array2i high = level.place(box.max());
    for (int i = low.x(); i <= high.x(); ++i) {
        for (int j = low.y(); j <= high.y(); ++j) {
            const Slot slot = slots_[level.slot({i, j})];
            // A rectangle is reported by the first of the searched slots that it is in.
            const auto is_repeat = [&](std::size_t member) {
                return (level.place(boxes_[member].min()).max(low) != Eigen::Array2i(i, j)).any();
            };
            if (slot.count == nested) {
                const auto start = std::ssize(found);
                gather(levels_[slot.first], box, found);
                found.erase(std::remove_if(found.begin() + start, found.end(), is_repeat), found.end());
                continue;
            }
            for (const std::uint32_t member : std::span(entries_).subspan(slot.first, slot.count)) {
                if (boxes_[member].intersects(box) && !is_repeat(member)) {
                    found.push_back(member);
                }
            }
        }
    }
}

}  // namespace soapwire
