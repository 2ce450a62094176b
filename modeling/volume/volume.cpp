#include "modeling/volume/volume.h"

#include <algorithm>

namespace soapwire {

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
    if (row.runs.empty() && std::ssize(row.ends) == grid_.shape[1]) {
        row = {};
    }
}

LayerSweep::LayerSweep(const Volume& volume, std::uint8_t inside)
    : inside_(inside), layer_(volume.grid().size() / volume.grid().shape[2]), changes_(volume.grid().shape[2] + 1) {
    const std::array<int, 3>& shape = volume.grid().shape;
    for (int i = 0; i < shape[0]; ++i) {
        for (int j = 0; j < shape[1]; ++j) {
            for (const Run run : volume.column(i, j)) {
                changes_[run.begin].push_back(j * shape[0] + i);
                changes_[run.end].push_back(j * shape[0] + i);
            }
        }
    }
}

const std::vector<std::uint8_t>& LayerSweep::next() {
    for (const std::uint32_t place : changes_[done_++]) {
        layer_[place] ^= inside_;
    }
    return layer_;
}

}  // namespace soapwire
