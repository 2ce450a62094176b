#include "modeling/scene/volume.h"

#include <algorithm>

namespace soapwire {

std::span<const Run> Volume::column(int i, int j) const {
    const Row& row = rows_[i];
    return {row.runs.data() + (j > 0 ? row.ends[j - 1] : 0), row.runs.data() + row.ends[j]};
}

bool Volume::inside(int i, int j, int k) const {
    return std::ranges::any_of(column(i, j), [&](Run run) { return run.begin <= k && k < run.end; });
}

std::int64_t Volume::count() const {
    std::int64_t sum = 0;
    for (const Row& row : rows_) {
        for (const Run run : row.runs) {
            sum += run.end - run.begin;
        }
    }
    return sum;
}

void Volume::add_column(int i, std::span<const Run> runs) {
    Row& row = rows_[i];
    row.ends.reserve(grid_.shape[1]);
    row.runs.insert(row.runs.end(), runs.begin(), runs.end());
    row.ends.push_back(static_cast<std::uint32_t>(row.runs.size()));
}

}  // namespace soapwire
