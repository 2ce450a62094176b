#include "modeling/volume/edge_crossings.h"

#include <numeric>

#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/csg/csg_sampling.h"

namespace soapwire {
namespace {

/// Where no surface is met, the solid's end is found by cutting its edge in three, at most so many times: to 2e-5 of a
/// voxel.
constexpr int placing_rounds = 10;
/// Four winding numbers lie on a smooth curve if their third difference is under this share of each first one.
constexpr double smooth_difference = 0.01;
/// A crossing keeps this share of a voxel from the centres, or more if single precision needs it. Otherwise the
/// crossings around a centre on the surface would coincide.
constexpr double least_clearance = 1e-4;
/// Hits within this share of a voxel are one, and a hit may be this far beyond its edge.
constexpr double same_hit = 2e-3;

/// A grid with fewer columns is voxelized in about a second, so it needs no survey.
constexpr std::int64_t least_surveyed_columns = 1 << 22;

Error too_many_crossings() {
    return Error(
        fmt::format("the surface would pass the limit of {} vertices; lower the resolution", most_solid_vertices));
}

/// Returns the cut edges of row i, sorted.
std::vector<CutEdge> cut_edges(const Volume& volume, int i) {
    std::vector<CutEdge> edges;
    std::vector<int> changes;
    for (int j = -1; j < volume.grid().shape[1]; ++j) {
        const auto start = std::ssize(edges);
        const std::span<const Run> own = volume.column(i, j);
        for (const Run run : own) {
            edges.insert(edges.end(), {{j, run.begin - 1, 2}, {j, run.end - 1, 2}});
        }
        for (int axis = 0; axis < 2; ++axis) {
            // Between the first and second of the sorted ends of both columns' runs, just one column is inside; and so
            // on.
            changes.clear();
            for (const std::span<const Run> runs : {own, volume.column(i + 1 - axis, j + axis)}) {
                std::ranges::for_each(runs, [&](Run run) { changes.insert(changes.end(), {run.begin, run.end}); });
            }
            std::ranges::sort(changes);
            for (std::size_t n = 0; n < changes.size(); n += 2) {
                for (int k = changes[n]; k < changes[n + 1]; ++k) {
                    edges.push_back({j, k, axis});
                }
            }
        }
        std::sort(edges.begin() + start, edges.end());
    }
    return edges;
}

/// Takes `axis` to z, the direction of all lines, with no rounding.
Affine turn_to_z(int axis) {
    Affine result = Affine::Identity();
    for (int row = 0; row < 3; ++row) {
        result.linear().row(row) = Vec3::Unit((axis + 1 + row) % 3);
    }
    return result;
}

/// Finds where four evenly spaced winding numbers fall through a half, in steps from the first, by inverse cubic
/// interpolation. Returns nothing unless they fall smoothly.
std::optional<double> smooth_half(std::span<const double> values) {
    const double third_difference = std::abs(values[3] - 3 * values[2] + 3 * values[1] - values[0]);
    double steps = 0;
    for (int i = 1; i < 4; ++i) {
        if (!(third_difference < smooth_difference * (values[i - 1] - values[i]))) {
            return {};
        }
        double weight = 1;
        for (int j = 0; j < 4; ++j) {
            weight *= j == i ? 1 : (0.5 - values[j]) / (values[i] - values[j]);
        }
        steps += i * weight;
    }
    return steps;
}

/// A cut edge along z, as its voxel and its number.
struct TurnedEdge {
    std::array<int, 3> voxel{};
    std::uint32_t number = 0;
};

/// Places the crossings of the edges along one axis, in coordinates in which that axis is z.
class EdgeProbe {
public:
    EdgeProbe(const CsgNode& csg, const Volume& volume, int axis)
        : volume_(volume),
          axis_(axis),
          csg_(axis == 2 ? csg : csg.moved(turn_to_z(axis))),
          ticks_{volume.grid().centres((axis + 1) % 3), volume.grid().centres((axis + 2) % 3),
                 volume.grid().centres(axis)} {
        const Box3 box = volume.grid().bounds();
        const double largest = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).maxCoeff();
        clearance_ = std::clamp(2 * std::numeric_limits<float>::epsilon() * largest / volume.grid().edges()[axis],
                                least_clearance, 1e-2);
    }

    std::size_t slabs() const { return (ticks_[0].size() + slab_rows - 1) / slab_rows; }

    void place_slab(std::size_t slab, std::span<const TurnedEdge> edges, EdgeCrossings& crossings,
                    const Checkpoint& checkpoint) const {
        const std::size_t first = slab * slab_rows;
        const gwn::Lattice lattice{
            gwn::Ticks(std::span(ticks_[0]).subspan(first, std::min<std::size_t>(slab_rows, ticks_[0].size() - first))),
            gwn::Ticks(ticks_[1]), gwn::Ticks(ticks_[2])};
        std::vector<gwn::LineHit> found;
        find_hits(csg_, lattice, found);
        std::vector<std::size_t> starts(lattice.columns() + 1);
        std::ranges::for_each(found, [&](const gwn::LineHit& hit) { ++starts[hit.column]; });
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<gwn::LineHit> hits(found.size());
        std::ranges::for_each(found, [&](const gwn::LineHit& hit) { hits[--starts[hit.column]] = hit; });
        for (std::size_t n = 0; n < edges.size(); ++n) {
            if (n % 256 == 0) {
                checkpoint();
            }
            const int column = lattice.column(edges[n].voxel[0] - static_cast<int>(first), edges[n].voxel[1]);
            place(edges[n], std::span(hits).subspan(starts[column], starts[column + 1] - starts[column]), found,
                  crossings);
        }
    }

private:
    /// An edge from its inside end: that end's centre, and the step to the other.
    struct Ray {
        Vec3 start;
        double step = 0;
    };

    /// The winding numbers at some ascending shares of a ray.
    std::vector<double> values_at(const Ray& ray, std::vector<double> shares) const {
        std::ranges::transform(shares, shares.begin(), [&](double share) { return ray.start.z() + share * ray.step; });
        std::ranges::sort(shares);
        const gwn::Lattice line{gwn::Ticks({&ray.start.x(), 1}), gwn::Ticks({&ray.start.y(), 1}), gwn::Ticks(shares)};
        CsgColumns column(csg_, line, Method::one_shot);
        const std::span<const double> values = column.values(0);
        return ray.step > 0 ? std::vector(values.begin(), values.end()) : std::vector(values.rbegin(), values.rend());
    }

    /// How many winding numbers are inside, before the first that is not.
    static int count_inside(std::span<const double> values) {
        return static_cast<int>(std::ranges::find_if_not(values, gwn::is_inside) - values.begin());
    }

    /// The share of a ray at which the solid ends, up to `width`, by sampling ever more finely.
    double search(const Ray& ray, double width) const {
        double reached = 0;
        for (int round = 0; round < placing_rounds; ++round) {
            width /= 3;
            const std::vector<double> values =
                values_at(ray, {reached, reached + width, reached + 2 * width, reached + 3 * width});
            const int count = count_inside(values);
            if (count == 0 || count == 4) {
                return count == 0 ? reached : reached + 3 * width;
            }
            if (const std::optional<double> steps = smooth_half(values)) {
                return reached + *steps * width;
            }
            reached += (count - 1) * width;
        }
        return reached;
    }

    /// `near` is room for the hits on the edge.
    void place(const TurnedEdge& edge, std::span<const gwn::LineHit> hits, std::vector<gwn::LineHit>& near,
               EdgeCrossings& crossings) const {
        const auto& [x, y, z] = edge.voxel;
        const bool leaves =
            volume_.inside(edge.voxel[(5 - axis_) % 3], edge.voxel[(6 - axis_) % 3], edge.voxel[(7 - axis_) % 3]);
        const Ray ray{{ticks_[0][x], ticks_[1][y], ticks_[2][leaves ? z : z + 1]},
                      (leaves ? 1 : -1) * volume_.grid().edges()[axis_]};
        const double width = z < 0 || z + 1 == std::ssize(ticks_[2]) ? 0.5 : 1;
        near.clear();
        for (gwn::LineHit hit : hits) {
            hit.z = (hit.z - ray.start.z()) / ray.step;
            if (hit.z > -same_hit && hit.z < width + same_hit) {
                near.push_back(hit);
            }
        }
        std::ranges::sort(near, {}, &gwn::LineHit::z);
        near.erase(
            std::unique(near.begin(), near.end(), [](const auto& a, const auto& b) { return b.z - a.z < same_hit; }),
            near.end());
        // A lone hit is the solid's end, unless the grid ends first. Otherwise the solid is asked between the hits.
        std::size_t passed = 0;
        if (near.size() > 1 || (near.size() == 1 && width < 1 && near.front().z < width - same_hit)) {
            std::vector<double> shares;
            for (std::size_t i = 0; i < near.size() && (i + 1 < near.size() || width < 1); ++i) {
                shares.push_back((near[i].z + (i + 1 < near.size() ? near[i + 1].z : width + same_hit)) / 2);
            }
            passed = count_inside(values_at(ray, shares));
        }
        const double share = passed < near.size() ? std::min(near[passed].z, width) : search(ray, width);
        gwn::LineHit end =
            passed < near.size()
                ? near[passed]
                : gwn::LineHit{0, 0, Eigen::Vector3f(0, 0, width < 1 && share > width - same_hit ? 1 : 0)};
        end.normal *= (end.normal.z() > 0) == leaves ? 1 : -1;
        const Vec3 point = ray.start + std::clamp(share, clearance_, 1 - clearance_) * ray.step * Vec3::UnitZ();
        for (int i = 0; i < 3; ++i) {
            crossings.points[edge.number][(axis_ + 1 + i) % 3] = point[i];
            crossings.normals[edge.number][(axis_ + 1 + i) % 3] = end.normal[i];
        }
        crossings.is_round[edge.number] = static_cast<char>(end.is_round);
    }

    const Volume& volume_;
    int axis_;
    CsgNode csg_;
    std::array<std::vector<double>, 3> ticks_;
    double clearance_ = 0;
};

}  // namespace

void require_crossings_fit(const CsgNode& csg, const Grid& grid, const Checkpoint& checkpoint) {
    // Only a grid of cubes can be turned.
    for (int axis = 2; axis >= (grid.layer_height > 0 ? 2 : 0); --axis) {
        const Grid turned{turn_to_z(axis) * grid.origin,
                          grid.voxel_size,
                          {grid.shape[(axis + 1) % 3], grid.shape[(axis + 2) % 3], grid.shape[axis]},
                          grid.layer_height};
        // Each run has a crossing at either end.
        if (grid.size() / grid.shape[axis] >= least_surveyed_columns &&
            has_more_runs(axis == 2 ? csg : csg.moved(turn_to_z(axis)), turned, most_solid_vertices / 2, checkpoint)) {
            throw too_many_crossings();
        }
    }
}

EdgeCrossings::EdgeCrossings(const CsgNode& csg, const Volume& volume, const Progress& progress) {
    for_each_in_order(volume.grid().shape[0] + 1, share_of(progress, 0, 0.1), [&](std::size_t row) {
        std::vector<CutEdge> own = cut_edges(volume, static_cast<int>(row) - 1);
        std::vector<std::uint32_t> starts(own.empty() ? 0 : volume.grid().shape[1] + 2);
        std::ranges::for_each(own, [&](const CutEdge& edge) { ++starts[edge.j + 2]; });
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        return [this, own = std::move(own), starts = std::move(starts)]() mutable {
            first.push_back(first.back() + own.size());
            edges.push_back(std::move(own));
            column_starts_.push_back(std::move(starts));
            if (first.back() > most_solid_vertices) {
                throw too_many_crossings();
            }
        };
    });
    points.resize(first.back());
    normals.resize(first.back());
    is_round.resize(first.back());
    std::array<std::optional<EdgeProbe>, 3> probes;
    std::array<std::vector<std::vector<TurnedEdge>>, 3> slabs;
    for_each_index(3, {}, [&](int axis) {
        slabs[axis].resize(probes[axis].emplace(csg, volume, axis).slabs());
        for (std::size_t row = 0; row < edges.size(); ++row) {
            for (std::size_t n = 0; n < edges[row].size(); ++n) {
                if (const CutEdge& edge = edges[row][n]; edge.axis == axis) {
                    const std::array voxel{static_cast<int>(row) - 1, edge.j, edge.k};
                    slabs[axis][voxel[(axis + 1) % 3] / slab_rows].push_back(
                        {{voxel[(axis + 1) % 3], voxel[(axis + 2) % 3], voxel[axis]},
                         static_cast<std::uint32_t>(first[row] + n)});
                }
            }
        }
    });
    for (int axis = 0; axis < 3; ++axis) {
        ProgressRelay relay(share_of(progress, 0.1 + 0.3 * axis, 0.4 + 0.3 * axis));
        for_each_index(slabs[axis].size(), relay.progress(), [&](std::size_t slab) {
            if (!slabs[axis][slab].empty()) {
                probes[axis]->place_slab(slab, slabs[axis][slab], *this, relay.checkpoint());
            }
        });
    }
}

std::uint32_t EdgeCrossings::number(int i, const CutEdge& edge) const {
    const std::vector<CutEdge>& row = edges[i + 1];
    const std::vector<std::uint32_t>& starts = column_starts_[i + 1];
    return static_cast<std::uint32_t>(
        first[i + 1] +
        (std::lower_bound(row.begin() + starts[edge.j + 1], row.begin() + starts[edge.j + 2], edge) - row.begin()));
}

}  // namespace soapwire
