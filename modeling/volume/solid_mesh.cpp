#include "modeling/volume/solid_mesh.h"

#include <Eigen/Eigenvalues>
#include <map>
#include <set>

#include "modeling/common/parallel.h"
#include "modeling/volume/marching_cubes.h"

namespace soapwire {
namespace {

/// Normals that differ by more than this cosine have a sharp edge between them.
constexpr float sharp_cosine = 0.9F;
/// The tangent planes fix a point in the directions that have this share of the largest eigenvalue.
constexpr double fixed_direction = 0.008;
// In voxels.
/// A sharp vertex lies within this distance of all its tangent planes, and within the second of its cube.
constexpr double plane_leeway = 0.06;
constexpr double cube_leeway = 0.8;
/// Vertices keep this far apart.
constexpr double vertex_spacing = 4e-3;

/// The triangles of the cubes between two rows. Those around a sharp vertex are still to be made.
struct MeshRow {
    struct SharpVertex {
        Vec3 point;
        std::vector<std::uint32_t> ring;
    };

    std::vector<Triangle> triangles;
    std::vector<SharpVertex> sharp;
};

/// The point where the tangent planes of some crossings meet, if they show a sharp edge or a corner near their cube.
std::optional<Vec3> sharp_point(const EdgeCrossings& crossings, std::span<const std::uint32_t> ring, const Box3& cube,
                                const Grid& grid) {
    const auto differs = [&](std::uint32_t i) {
        return crossings.normals[i].dot(crossings.normals[ring.front()]) < sharp_cosine;
    };
    if (std::ranges::none_of(ring, differs) ||
        std::ranges::all_of(ring, [&](std::uint32_t i) { return crossings.is_round[i] != 0; }) ||
        std::ranges::any_of(ring, [&](std::uint32_t i) { return crossings.normals[i].isZero(0); })) {
        return {};
    }
    Vec3 point = Vec3::Zero();
    std::ranges::for_each(ring, [&](std::uint32_t i) { point += crossings.points[i] / ring.size(); });
    Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
    Vec3 known = Vec3::Zero();
    for (const std::uint32_t i : ring) {
        const Vec3 normal = crossings.normals[i].cast<double>();
        matrix += normal * normal.transpose();
        known += normal.dot(crossings.points[i] - point) * normal;
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(matrix);
    for (int i = 0; i < 3; ++i) {
        if (solver.eigenvalues()[i] > fixed_direction * solver.eigenvalues()[2]) {
            point += solver.eigenvectors().col(i).dot(known) / solver.eigenvalues()[i] * solver.eigenvectors().col(i);
        }
    }
    const double size = grid.edges().minCoeff();
    const auto fits = [&](std::uint32_t i) {
        const Vec3 offset = point - crossings.points[i];
        return std::abs(offset.dot(crossings.normals[i].cast<double>())) < plane_leeway * size &&
               offset.norm() > vertex_spacing * size;
    };
    const bool is_near = cube.exteriorDistance(point) < cube_leeway * size &&
                         grid.bounds().exteriorDistance(point) < plane_leeway * size;
    return is_near && std::ranges::all_of(ring, fits) ? std::optional(point) : std::nullopt;
}

/// Adds the surface in the cube from the centre of voxel `low`, whose inside corners are the bits of `inside`.
void add_cube(const EdgeCrossings& crossings, const Grid& grid, const std::array<int, 3>& low, unsigned inside,
              MeshRow& row) {
    for (const CubeSheet& sheet : cube_sheets(inside)) {
        std::array<std::uint32_t, 12> numbers;
        std::array<std::uint32_t, 24> by_edge;
        for (std::size_t n = 0; n < sheet.ring.size(); ++n) {
            const auto [corner, axis] = sheet.ring[n];
            numbers[n] = by_edge[3 * corner + axis] =
                crossings.number(low[0] + corner % 2, {low[1] + corner / 2 % 2, low[2] + corner / 4, axis});
        }
        const std::span<const std::uint32_t> ring(numbers.data(), sheet.ring.size());
        const Vec3 start(grid.centre(0, low[0]), grid.centre(1, low[1]), grid.centre(2, low[2]));
        if (const std::optional<Vec3> point = sharp_point(crossings, ring, {start, start + grid.edges()}, grid)) {
            row.sharp.push_back({*point, {ring.begin(), ring.end()}});
            continue;
        }
        for (const std::array<CubeEdge, 3>& corners : sheet.triangles) {
            std::ranges::transform(corners, row.triangles.emplace_back().begin(),
                                   [&](const CubeEdge& edge) { return by_edge[3 * edge.corner + edge.axis]; });
        }
    }
}

/// Meshes the cubes between rows i and i + 1.
MeshRow mesh_row(const Volume& volume, const EdgeCrossings& crossings, int i) {
    MeshRow row;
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
                add_cube(crossings, volume.grid(), {i, j, k}, lower | upper << 4U, row);
                lower = upper;
                if (lower % 15 == 0) {
                    break;
                }
            }
        }
    }
    return row;
}

/// Adds sharp vertices with the fans around them, and joins those of neighbouring cubes along the edge that they lie
/// on.
class SharpEdges {
public:
    SharpEdges(SolidMesh& mesh, const Grid& grid)
        : mesh_(mesh), origin_(grid.origin), spacing_(vertex_spacing * grid.edges().minCoeff()) {}

    void add(const MeshRow::SharpVertex& sharp) {
        const auto vertex = static_cast<std::uint32_t>(mesh_.vertices.size());
        // Two cubes may find the same corner. The second vertex then steps aside, towards its own cube.
        Vec3 point = sharp.point;
        for (int tries = 0; tries < 8 && !claim(point); ++tries) {
            point += 3 * spacing_ * (mesh_.vertices[sharp.ring.front()] - point).normalized();
        }
        mesh_.vertices.push_back(point);
        mesh_.normals.emplace_back(Eigen::Vector3f::Zero());
        std::vector<std::uint32_t> joined;
        for (std::size_t n = 0; n < sharp.ring.size(); ++n) {
            const std::uint32_t a = sharp.ring[n];
            const std::uint32_t b = sharp.ring[(n + 1) % sharp.ring.size()];
            mesh_.triangles.push_back({vertex, a, b});
            if (mesh_.normals[a].dot(mesh_.normals[b]) >= sharp_cosine) {
                continue;
            }
            const auto across = open_edges_.extract({b, a});
            if (across.empty()) {
                open_edges_[{a, b}] = mesh_.triangles.size() - 1;
            } else if (const std::uint32_t other = mesh_.triangles[across.mapped()][0];
                       std::ranges::count(joined, other) == 0) {
                joined.push_back(other);
                mesh_.triangles.back() = {vertex, a, other};
                mesh_.triangles[across.mapped()] = {other, b, vertex};
            }
        }
    }

private:
    /// Records a point, unless one within about the spacing is recorded already.
    bool claim(const Vec3& point) {
        const Eigen::Array3d place = (point - origin_) / spacing_;
        const auto key = [](const Eigen::Array3d& at) {
            return std::array{std::lround(at.x()), std::lround(at.y()), std::lround(at.z())};
        };
        for (int corner = 0; corner < 8; ++corner) {
            if (taken_.contains(
                    key(place + Eigen::Array3i(corner % 2, corner / 2 % 2, corner / 4).cast<double>() - 0.5))) {
                return false;
            }
        }
        taken_.insert(key(place));
        return true;
    }

    SolidMesh& mesh_;
    Vec3 origin_;
    double spacing_;
    /// The triangle of each fan's side that crosses a sharp edge, until the fan across that side comes.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> open_edges_;
    std::set<std::array<long, 3>> taken_;
};

}  // namespace

SolidMesh solid_mesh(const CsgNode& csg, const Volume& volume, const Progress& progress) {
    const EdgeCrossings crossings(csg, volume, share_of(progress, 0, 0.8));
    SolidMesh mesh{{crossings.points, {}}, crossings.points.size(), crossings.normals};
    mesh.triangles.reserve(mesh.vertices.size() * 17 / 8);
    SharpEdges sharp_edges(mesh, volume.grid());
    for_each_in_order(crossings.edges.size(), share_of(progress, 0.8, 1), [&](std::size_t row) {
        return [&, own = mesh_row(volume, crossings, static_cast<int>(row) - 1)] {
            mesh.triangles.insert(mesh.triangles.end(), own.triangles.begin(), own.triangles.end());
            std::ranges::for_each(own.sharp, [&](const MeshRow::SharpVertex& sharp) { sharp_edges.add(sharp); });
        };
    });
    return mesh;
}

}  // namespace soapwire
