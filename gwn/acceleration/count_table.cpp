#include "gwn/acceleration/count_table.h"

#include <algorithm>

namespace soapwire::gwn {

namespace {

/// The number of boxes in a table. Each takes a byte, so that the table stays in a core's own cache.
constexpr double table_boxes = 600'000;
/// A surface whose parts meet each box this often leaves too few to be worth it.
constexpr std::size_t most_meetings = 32;

}  // namespace

CountTable::CountTable(const OrientedSurface& surface) : origin_(surface.bounds().min()) {
    if (surface.bounds().isEmpty()) {
        return;
    }
    const Eigen::Array3d sizes = surface.bounds().sizes().array().max(surface.bounds().sizes().maxCoeff() / 64);
    counts_per_axis_ = (sizes / std::cbrt(sizes.prod() / table_boxes)).ceil().cast<int>();
    per_unit_ = counts_per_axis_.cast<double>() / sizes;
    if (!(per_unit_.maxCoeff() * rounding_error(surface.bounds()) < 1e-3)) {
        counts_per_axis_.setZero();
        return;
    }
    counts_.resize(counts_per_axis_.prod());
    count_middles(surface);
    std::size_t meetings = 0;
    const auto forget_box = [&](const Box3& box) {
        meetings += meetings <= most_meetings * counts_.size() ? forget(box) : 0;
    };
    for (const auto& sheet : surface.sheets()) {
        sheet->for_each_box(forget_box);
    }
    for (const std::vector<Vec3>& polygon : surface.boundary()) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            Box3 below = Box3(polygon[i]).extend(polygon[(i + 1) % polygon.size()]);
            below.min().z() = origin_.z();
            forget_box(below);
        }
    }
    if (meetings > most_meetings * counts_.size()) {
        counts_per_axis_.setZero();
    }
}

void CountTable::count_middles(const OrientedSurface& surface) {
    std::array<std::vector<double>, 3> middles;
    for (int axis = 0; axis < 3; ++axis) {
        for (int i = 0; i < counts_per_axis_[axis]; ++i) {
            middles[axis].push_back(origin_[axis] + (i + 0.5) / per_unit_[axis]);
        }
    }
    std::vector<Crossing> crossings =
        surface.cross({Ticks(middles[0]), Ticks(middles[1]), Ticks(middles[2])}).crossings;
    std::ranges::sort(crossings, std::greater(), [](const Crossing& at) { return std::pair(at.column, at.level); });
    // Down each column, from one crossing to the next.
    int count = 0;
    for (std::size_t i = 0; i < crossings.size(); ++i) {
        const bool is_last = i + 1 == crossings.size() || crossings[i + 1].column != crossings[i].column;
        const auto column = counts_.begin() + crossings[i].column * counts_per_axis_.z();
        count += crossings[i].sign;
        std::fill(column + (is_last ? 0 : crossings[i + 1].level), column + crossings[i].level,
                  std::abs(count) < -unknown ? static_cast<std::int8_t>(count) : unknown);
        count = is_last ? 0 : count;
    }
}

std::size_t CountTable::forget(const Box3& box) {
    // The same arithmetic as for a point, which keeps the order.
    const auto place = [&](const Vec3& point) -> Eigen::Array3i {
        return ((point - origin_).array() * per_unit_).max(0).min((counts_per_axis_ - 1).cast<double>()).cast<int>();
    };
    const Eigen::Array3i low = place(box.min());
    const Eigen::Array3i high = place(box.max());
    for (int i = low.x(); i <= high.x(); ++i) {
        for (int j = low.y(); j <= high.y(); ++j) {
            std::fill_n(&counts_[position({i, j, low.z()})], high.z() - low.z() + 1, unknown);
        }
    }
    return (high - low + 1).prod();
}

}  // namespace soapwire::gwn
