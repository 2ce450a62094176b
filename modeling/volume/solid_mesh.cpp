#include "modeling/volume/solid_mesh.h"

#include <algorithm>
#include <numeric>

#include "modeling/common/parallel.h"
#include "modeling/volume/marching_cubes.h"

namespace soapwire {

namespace {

/// The surface is placed along an edge by so many rounds of so many samples: to 4e-6 of a voxel.
constexpr int placing_rounds = 3;
constexpr int placing_samples = 64;
/// A vertex keeps this share of a voxel from the centres, or more if single precision needs it. Otherwise the vertices
/// around a centre on the surface would coincide.
constexpr double least_clearance = 1e-4;

/// From the centre of voxel (i, j, k) to the next along `axis`, where just one of the two is inside. i is its row's.
struct CutEdge {
    int j = 0;
    int k = 0;
    int axis = 0;

    auto operator<=>(const CutEdge&) const = default;
};

gwn::Runs differences(std::span<const Run> a, std::span<const Run> b) {
    return gwn::unite(gwn::subtract(a, b), gwn::subtract(b, a));
}

/// Returns the cut edges of row i, sorted.
std::vector<CutEdge> cut_edges(const Volume& volume, int i) {
    std::vector<CutEdge> edges;
    for (int j = -1; j < volume.grid().shape[1]; ++j) {
        const std::span<const Run> own = volume.column(i, j);
        for (const Run run : own) {
            edges.insert(edges.end(), {{j, run.begin - 1, 2}, {j, run.end - 1, 2}});
        }
        for (int axis = 0; axis < 2; ++axis) {
            for (const Run run : differences(own, volume.column(i + 1 - axis, j + axis))) {
                for (int k = run.begin; k < run.end; ++k) {
                    edges.push_back({j, k, axis});
                }
            }
        }
    }
    std::ranges::sort(edges);
    return edges;
}

/// Finds where a solid ends along the edges of a grid.
class EdgeProbe {
public:
    EdgeProbe(const CsgNode& csg, const Volume& volume)
        : volume_(volume), turned_{csg.moved(turn(0)), csg.moved(turn(1)), csg} {
        const Box3 box = volume.grid().bounds();
        const double largest = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).maxCoeff();
        clearance_ = std::clamp(2 * std::numeric_limits<float>::epsilon() * largest / volume.grid().voxel_size,
                                least_clearance, 1e-2);
    }

    Vec3 vertex(int i, const CutEdge& edge) const {
        const Grid& grid = volume_.grid();
        Eigen::Array3i inner(i, edge.j, edge.k);
        const bool leaves = volume_.inside(i, edge.j, edge.k);
        inner[edge.axis] += leaves ? 0 : 1;
        const Vec3 centre(grid.centre(0, inner.x()), grid.centre(1, inner.y()), grid.centre(2, inner.z()));
        const double step = leaves ? grid.voxel_size : -grid.voxel_size;
        const int outer = inner[edge.axis] + (leaves ? 1 : -1);
        // As shares of the step: `reached` is inside, and the solid ends within `width` of it.
        double reached = 0;
        double width = outer < 0 || outer == grid.shape[edge.axis] ? 0.5 : 1;
        const Vec3 seen = turn(edge.axis) * centre;
        std::array<double, placing_samples> heights{};
        gwn::Runs runs;
        for (int round = 0; round < placing_rounds && reached < 1; ++round) {
            width /= placing_samples;
            for (int n = 0; n < placing_samples; ++n) {
                heights[leaves ? n : placing_samples - 1 - n] = seen.z() + (reached + (n + 1) * width) * step;
            }
            const gwn::Lattice line{gwn::Ticks({&seen.x(), 1}), gwn::Ticks({&seen.y(), 1}), gwn::Ticks(heights)};
            CsgColumns(turned_[edge.axis], line, Method::one_shot).inside(0, runs);
            const Run first = runs.empty() ? Run{-1, -1} : (leaves ? runs.front() : runs.back());
            const int count = (leaves ? first.begin == 0 : first.end == placing_samples) ? first.end - first.begin : 0;
            reached += count * width;
            if (count == placing_samples) {
                break;
            }
        }
        return centre + std::clamp(reached, clearance_, 1 - clearance_) * step * Vec3::Unit(edge.axis);
    }

private:
    /// Takes `axis` to z, the direction of all lines, with no rounding.
    static Affine turn(int axis) {
        Affine result = Affine::Identity();
        for (int row = 0; row < 3; ++row) {
            result.linear().row(row) = Vec3::Unit((axis + 1 + row) % 3);
        }
        return result;
    }

    const Volume& volume_;
    std::array<CsgNode, 3> turned_;
    double clearance_ = 0;
};

/// The cut edges of all rows from i = -1, numbered as vertices.
struct CutRows {
    std::vector<std::vector<CutEdge>> edges;
    std::vector<std::size_t> first;

    std::uint32_t vertex(int i, const CutEdge& edge) const {
        return static_cast<std::uint32_t>(first[i + 1] +
                                          (std::ranges::lower_bound(edges[i + 1], edge) - edges[i + 1].begin()));
    }
};

/// Returns the triangles of the cubes between rows i and i + 1.
std::vector<Triangle> row_triangles(const Volume& volume, const CutRows& rows, int i) {
    std::vector<Triangle> triangles;
    std::vector<std::pair<int, int>> changes;
    for (int j = -1; j < volume.grid().shape[1]; ++j) {
        changes.clear();
        for (int corner = 0; corner < 4; ++corner) {
            for (const Run run : volume.column(i + corner % 2, j + corner / 2)) {
                changes.insert(changes.end(), {{run.begin, corner}, {run.end, corner}});
            }
        }
        std::ranges::sort(changes);
        // The corners of the cube from k to k + 1 that are inside.
        unsigned lower = 0;
        for (auto change = changes.begin(); change != changes.end();) {
            for (int k = change->first - 1; change != changes.end(); ++k) {
                unsigned upper = lower;
                for (; change != changes.end() && change->first == k + 1; ++change) {
                    upper ^= 1U << change->second;
                }
                for (const std::array<CubeEdge, 3>& corners : cube_triangles(lower | upper << 4U)) {
                    std::ranges::transform(corners, triangles.emplace_back().begin(), [&](const CubeEdge& edge) {
                        return rows.vertex(i + edge.corner % 2,
                                           {j + edge.corner / 2 % 2, k + edge.corner / 4, edge.axis});
                    });
                }
                lower = upper;
                if (lower % 15 == 0) {
                    break;
                }
            }
        }
    }
    return triangles;
}

}  // namespace

TriangleMesh solid_mesh(const CsgNode& csg, const Volume& volume, const Progress& progress) {
    const std::size_t count = volume.grid().shape[0] + 1;
    CutRows rows{{}, {0}};
    for_each_in_order(count, share_of(progress, 0, 0.1), [&](std::size_t row) {
        return [&rows, edges = cut_edges(volume, static_cast<int>(row) - 1)] {
            rows.edges.push_back(edges);
            rows.first.push_back(rows.first.back() + edges.size());
            if (rows.first.back() > most_solid_vertices) {
                throw Error(fmt::format("the surface would pass the limit of {} vertices; lower the resolution",
                                        most_solid_vertices));
            }
        };
    });
    const EdgeProbe probe(csg, volume);
    TriangleMesh mesh{std::vector<Vec3>(rows.first.back()), {}};
    mesh.triangles.reserve(2 * mesh.vertices.size());
    for_each_in_order(count, share_of(progress, 0.1, 1), [&](std::size_t row) {
        const int i = static_cast<int>(row) - 1;
        std::ranges::transform(rows.edges[row], mesh.vertices.begin() + static_cast<std::ptrdiff_t>(rows.first[row]),
                               [&](const CutEdge& edge) { return probe.vertex(i, edge); });
        return [&mesh, own = row_triangles(volume, rows, i)] {
            mesh.triangles.insert(mesh.triangles.end(), own.begin(), own.end());
        };
    });
    return mesh;
}

}  // namespace soapwire
