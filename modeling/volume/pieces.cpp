#include "modeling/volume/pieces.h"

#include <numeric>
#include <utility>

namespace soapwire {
namespace {

Volume complement(const Volume& volume) {
    const Grid& grid = volume.grid();
    Volume result(grid);
    gwn::Runs gaps;
    for (int i = 0; i < grid.shape[0]; ++i) {
        for (int j = 0; j < grid.shape[1]; ++j) {
            gaps.clear();
            int start = 0;
            for (const Run run : volume.column(i, j)) {
                gwn::append(gaps, {std::exchange(start, run.end), run.begin});
            }
            gwn::append(gaps, {start, grid.shape[2]});
            result.add_column(i, gaps);
        }
    }
    return result;
}

}  // namespace

Pieces::Pieces(const Volume& volume) : volume_(volume), first_run_{0} {
    const Grid& grid = volume.grid();
    for (int i = 0; i < grid.shape[0]; ++i) {
        first_run_.push_back(first_run_.back() + volume.row(i).size());
    }
    // Each run points to an earlier one of its piece, so one pass in order then gives the pieces their numbers.
    std::vector<std::uint32_t>& parents = piece_of_;
    parents.resize(first_run_.back());
    std::iota(parents.begin(), parents.end(), 0);
    const auto root = [&](std::size_t run) {
        while (parents[run] != run) {
            run = parents[run] = parents[parents[run]];
        }
        return static_cast<std::uint32_t>(run);
    };
    const auto number = [&](int i, const Run& run) { return first_run_[i] + (&run - volume.row(i).data()); };
    for (int i = 0; i < grid.shape[0]; ++i) {
        for (int j = 0; j < grid.shape[1]; ++j) {
            const std::span<const Run> own = volume.column(i, j);
            for (int back = 0; back < 2 && !own.empty(); ++back) {
                const std::span<const Run> other = volume.column(i - back, j - 1 + back);
                for (auto a = own.begin(), b = other.begin(); a != own.end() && b != other.end();
                     ++(a->end < b->end ? a : b)) {
                    if (a->begin < b->end && b->begin < a->end) {
                        const auto [first, second] = std::minmax({root(number(i, *a)), root(number(i - back, *b))});
                        parents[second] = first;
                    }
                }
            }
        }
    }
    for (int i = 0, n = 0; i < grid.shape[0]; ++i) {
        for (int j = 0; j < grid.shape[1]; ++j) {
            for (const Run run : volume.column(i, j)) {
                if (parents[n] == static_cast<std::uint32_t>(n)) {
                    piece_of_[n] = static_cast<std::uint32_t>(pieces_.size());
                    pieces_.push_back({0, {grid.centre(0, i), grid.centre(1, j), grid.centre(2, run.begin)}});
                } else {
                    piece_of_[n] = piece_of_[parents[n]];
                }
                Piece& piece = pieces_[piece_of_[n++]];
                piece.voxels += run.end - run.begin;
                piece.is_cut = piece.is_cut || std::min({i, j, run.begin}) == 0 || i + 1 == grid.shape[0] ||
                               j + 1 == grid.shape[1] || run.end == grid.shape[2];
            }
        }
    }
}

std::optional<Pieces::Voxel> Pieces::nearest(const Vec3& point, double reach) const {
    const Grid& grid = volume_.grid();
    if (grid.bounds().exteriorDistance(point) > reach) {
        return {};
    }
    const Eigen::Array3i home = (point - grid.origin).cwiseQuotient(grid.edges()).array().floor().cast<int>();
    std::optional<Voxel> found;
    const auto look = [&](int i, int j) {
        for (const Run& run : volume_.column(i, j)) {
            const Vec3 centre(grid.centre(0, i), grid.centre(1, j),
                              grid.centre(2, std::clamp(home.z(), run.begin, run.end - 1)));
            if ((centre - point).squaredNorm() <= reach * reach) {
                reach = (centre - point).norm();
                found = {piece_of_[first_run_[i] + (&run - volume_.row(i).data())], centre};
            }
        }
    };
    for (int ring = 0; (ring - 0.5) * grid.voxel_size <= reach; ++ring) {
        for (int along = -ring; along <= ring; ++along) {
            look(home.x() + along, home.y() - ring);
            look(home.x() + along, home.y() + ring);
            look(home.x() - ring, home.y() + along);
            look(home.x() + ring, home.y() + along);
        }
    }
    return found;
}

std::pair<Vec3, Vec3> Pieces::gap(std::size_t piece, std::span<const std::size_t> others) const {
    const Grid& grid = volume_.grid();
    // The runs of both sides, each as its two ends. The nearest point of one side to a point of the other is sought in
    // turn, from a few starts.
    std::array<std::vector<Box3>, 2> sides;
    for (int i = 0, n = 0; i < grid.shape[0]; ++i) {
        for (int j = 0; j < grid.shape[1]; ++j) {
            for (const Run run : volume_.column(i, j)) {
                if (const std::size_t own = piece_of_[n++]; own == piece || std::ranges::count(others, own) > 0) {
                    sides[own == piece ? 0 : 1].emplace_back(
                        Vec3(grid.centre(0, i), grid.centre(1, j), grid.centre(2, run.begin)),
                        Vec3(grid.centre(0, i), grid.centre(1, j), grid.centre(2, run.end - 1)));
                }
            }
        }
    }
    const auto nearest_of = [&](int side, const Vec3& point) {
        const Box3 run =
            std::ranges::min(sides[side], {}, [&](const Box3& box) { return box.squaredExteriorDistance(point); });
        return Vec3(point.cwiseMax(run.min()).cwiseMin(run.max()));
    };
    std::pair<Vec3, Vec3> best{sides[0].front().min(), sides[1].front().min()};
    for (std::size_t start = 0; start < sides[0].size(); start += 1 + sides[0].size() / 8) {
        std::pair<Vec3, Vec3> ends{sides[0][start].center(), Vec3::Zero()};
        for (int round = 0; round < 4; ++round) {
            ends.second = nearest_of(1, ends.first);
            ends.first = nearest_of(0, ends.second);
        }
        best = (ends.second - ends.first).norm() < (best.second - best.first).norm() ? ends : best;
    }
    return best;
}

Volume Pieces::filtered(const std::function<bool(const Piece&)>& is_kept) const {
    Volume result(volume_.grid());
    gwn::Runs kept;
    for (int i = 0, n = 0; i < volume_.grid().shape[0]; ++i) {
        for (int j = 0; j < volume_.grid().shape[1]; ++j) {
            kept.clear();
            std::ranges::copy_if(volume_.column(i, j), std::back_inserter(kept),
                                 [&](Run /*run*/) { return is_kept(pieces_[piece_of_[n++]]); });
            result.add_column(i, kept);
        }
    }
    return result;
}

Volume without_crumbs_or_bubbles(const Volume& volume, double least_voxels, bool goes_beyond_grid) {
    const Pieces pieces(volume);
    double least_piece = 0;
    for (const Pieces::Piece& piece : pieces.all()) {
        least_piece = std::clamp(static_cast<double>(piece.voxels), least_piece, least_voxels);
    }
    const Volume air = complement(pieces.filtered([&](const Pieces::Piece& piece) {
        return (goes_beyond_grid && piece.is_cut) || static_cast<double>(piece.voxels) >= least_piece;
    }));
    return complement(Pieces(air).filtered(
        [&](const Pieces::Piece& piece) { return piece.is_cut || static_cast<double>(piece.voxels) >= least_voxels; }));
}

}  // namespace soapwire
