#include "modeling/io/volumes/binvox.h"

#include <algorithm>
#include <utility>

namespace soapwire {

namespace {

constexpr int longest_binvox_run = 255;

}  // namespace

void write_binvox(std::ostream& out, const Volume& volume) {
    const Grid& grid = volume.grid();
    const int side = std::ranges::max(grid.shape);
    out << fmt::format("#binvox 1\ndim {0} {0} {0}\ntranslate {1} {2} {3}\nscale {4}\ndata\n", side, grid.origin.x(),
                       grid.origin.y(), grid.origin.z(), side * grid.voxel_size);
    // Runs of a value and a count. y runs fastest, then z.
    std::string pairs;
    const auto add = [&](bool is_inside, std::int64_t count) {
        while (count > 0) {
            if (pairs.empty() || (pairs[pairs.size() - 2] != 0) != is_inside ||
                static_cast<unsigned char>(pairs.back()) == longest_binvox_run) {
                pairs.append({static_cast<char>(is_inside), 0});
            }
            const int before = static_cast<unsigned char>(pairs.back());
            const auto more = std::min<std::int64_t>(count, longest_binvox_run - before);
            pairs.back() = static_cast<char>(before + more);
            count -= more;
        }
    };
    const auto [nx, ny, nz] = grid.shape;
    std::vector<char> plane(static_cast<std::size_t>(ny) * nz);
    for (int i = 0; i < side && out; ++i) {
        std::ranges::fill(plane, 0);
        for (int j = 0; j < ny; ++j) {
            for (const Run run : volume.column(i, j)) {
                for (std::size_t k = run.begin; static_cast<int>(k) < run.end; ++k) {
                    plane[k * ny + j] = 1;
                }
            }
        }
        for (auto row = plane.begin(); row != plane.end(); row += ny) {
            for (auto from = row; from != row + ny;) {
                const auto to = std::find(from, row + ny, 1 - *from);
                add(*from != 0, to - from);
                from = to;
            }
            add(false, side - ny);
        }
        add(false, std::int64_t{side} * (side - nz));
        out << std::exchange(pairs, {});
    }
}

double least_binvox_bytes(const Grid& grid) {
    return 2 * std::pow(std::ranges::max(grid.shape), 3) / longest_binvox_run;
}

}  // namespace soapwire
