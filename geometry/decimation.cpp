#include "geometry/decimation.h"

#include <numbers>
#include <utility>

#include "geometry/triangle_tree.h"

// OpenMesh's decimater can bound this distance too, but scores every collapse again whenever a neighbour changes.
// Rounds of independent collapses test each only once.
namespace soapwire {
namespace {

/// A vertex is a corner if the angles around it miss a full turn by more than this, in radians.
constexpr double corner_defect = 0.5;
/// A triangle may turn from its first normal up to this cosine.
constexpr double least_normal_cosine = 0.5;
/// A triangle is a needle below this ratio of twice its area to its longest side squared. No collapse makes one worse.
constexpr double needle_shape = 2e-3;
/// A vertex tries to collapse into this many of its neighbours, the nearest first.
constexpr std::size_t most_targets = 8;

double shape_of(const Facet& facet) {
    const double longest = std::max({(facet[1] - facet[0]).squaredNorm(), (facet[2] - facet[1]).squaredNorm(),
                                     (facet[0] - facet[2]).squaredNorm()});
    return (facet[1] - facet[0]).cross(facet[2] - facet[0]).norm() / longest;
}

class Decimator {
public:
    Decimator(const TriangleMesh& mesh, double error)
        : points_(mesh.vertices),
          triangles_(mesh.triangles),
          error_(error),
          fans_(points_.size()),
          is_corner_(points_.size()),
          normals_(triangles_.size()),
          first_removed_(triangles_.size(), none),
          next_removed_(points_.size(), none) {
        std::vector<double> angles(points_.size());
        for (std::uint32_t t = 0; t < triangles_.size(); ++t) {
            const Facet own = facet(triangles_[t]);
            normals_[t] = shape_of(own) > needle_shape
                              ? Eigen::Vector3f((own[1] - own[0]).cross(own[2] - own[0]).normalized().cast<float>())
                              : Eigen::Vector3f::Zero();
            for (int i = 0; i < 3; ++i) {
                fans_[triangles_[t][i]].push_back(t);
                angles[triangles_[t][i]] += angle_between(own[(i + 1) % 3] - own[i], own[(i + 2) % 3] - own[i]);
            }
        }
        std::transform(angles.begin(), angles.end(), is_corner_.begin(),
                       [](double sum) { return std::abs(sum - 2 * std::numbers::pi) > corner_defect; });
    }

    TriangleMesh run(const Checkpoint& checkpoint) {
        // The round in which each vertex's surroundings last changed. A vertex waits out that round, and is tried in
        // the next.
        std::vector<int> changed(points_.size(), 0);
        for (int round = 1, collapses = 1; collapses > 0; ++round) {
            collapses = 0;
            for (std::uint32_t vertex = 0; vertex < points_.size(); ++vertex) {
                if (vertex % 1024 == 0) {
                    checkpoint();
                }
                if (changed[vertex] == round - 1 && !is_corner_[vertex] && remove(vertex)) {
                    ++collapses;
                    std::ranges::for_each(ring_, [&](std::uint32_t neighbour) { changed[neighbour] = round; });
                }
            }
        }
        TriangleMesh result;
        std::vector<std::uint32_t> numbers(points_.size());
        for (std::uint32_t vertex = 0; vertex < points_.size(); ++vertex) {
            numbers[vertex] = static_cast<std::uint32_t>(result.vertices.size());
            result.vertices.insert(result.vertices.end(), fans_[vertex].empty() ? 0 : 1, points_[vertex]);
        }
        for (const auto& [a, b, c] : triangles_) {
            if (a != none) {
                result.triangles.push_back({numbers[a], numbers[b], numbers[c]});
            }
        }
        return result;
    }

private:
    static constexpr std::uint32_t none = -1;

    Facet facet(const Triangle& triangle) const {
        return {points_[triangle[0]], points_[triangle[1]], points_[triangle[2]]};
    }
    std::uint32_t after(std::uint32_t triangle, std::uint32_t vertex) const {
        const Triangle& own = triangles_[triangle];
        return own[0] == vertex ? own[1] : (own[1] == vertex ? own[2] : own[0]);
    }

    bool remove(std::uint32_t vertex) {
        ring_.clear();
        std::ranges::transform(fans_[vertex], std::back_inserter(ring_),
                               [&](std::uint32_t t) { return after(t, vertex); });
        std::ranges::sort(ring_, {}, [&](std::uint32_t other) {
            return std::pair((points_[other] - points_[vertex]).squaredNorm(), other);
        });
        for (std::size_t i = 0; i < std::min(ring_.size(), most_targets); ++i) {
            if (keeps_topology(ring_[i]) && keeps_triangles_sound(vertex, ring_[i]) && rehome_points(vertex)) {
                collapse(vertex, ring_[i]);
                return true;
            }
        }
        return false;
    }

    /// The link condition: the two ends of the edge have only the two neighbours in common that its triangles have.
    bool keeps_topology(std::uint32_t target) const {
        const auto shared = std::ranges::count_if(
            fans_[target], [&](std::uint32_t t) { return std::ranges::find(ring_, after(t, target)) != ring_.end(); });
        return shared == 2 && ring_.size() + fans_[target].size() > 6;
    }

    /// Also lists the triangles that would be left of the vertex's fan.
    bool keeps_triangles_sound(std::uint32_t vertex, std::uint32_t target) {
        kept_.clear();
        for (const std::uint32_t t : fans_[vertex]) {
            Triangle moved = triangles_[t];
            if (std::ranges::find(moved, target) != moved.end()) {
                continue;
            }
            std::ranges::replace(moved, vertex, target);
            const Facet own = facet(moved);
            const Vec3 normal = (own[1] - own[0]).cross(own[2] - own[0]);
            const Facet before = facet(triangles_[t]);
            const Vec3 wanted = normals_[t].isZero(0)
                                    ? Vec3((before[1] - before[0]).cross(before[2] - before[0]).normalized())
                                    : Vec3(normals_[t].cast<double>());
            if (const double shape = shape_of(own); normal.dot(wanted) <= least_normal_cosine * normal.norm() ||
                                                    (shape < needle_shape && shape < shape_of(before))) {
                return false;
            }
            kept_.emplace_back(t, own);
        }
        return true;
    }

    /// Finds a kept triangle near enough for the vertex, and for each that was removed into its fan before.
    bool rehome_points(std::uint32_t vertex) {
        homes_.clear();
        std::size_t last = 0;
        const auto rehome = [&](std::uint32_t point) {
            for (std::size_t tries = 0; tries < kept_.size(); ++tries, last = (last + 1) % kept_.size()) {
                if ((nearest_on_facet(points_[point], kept_[last].second) - points_[point]).squaredNorm() <=
                    error_ * error_) {
                    homes_.emplace_back(point, kept_[last].first);
                    return true;
                }
            }
            return false;
        };
        bool is_near = rehome(vertex);
        for (const std::uint32_t t : fans_[vertex]) {
            for (std::uint32_t point = first_removed_[t]; point != none && is_near; point = next_removed_[point]) {
                is_near = rehome(point);
            }
        }
        return is_near;
    }

    void collapse(std::uint32_t vertex, std::uint32_t target) {
        for (const std::uint32_t t : std::exchange(fans_[vertex], {})) {
            first_removed_[t] = none;
            if (std::ranges::find(triangles_[t], target) != triangles_[t].end()) {
                std::ranges::for_each(triangles_[t], [&](std::uint32_t corner) { std::erase(fans_[corner], t); });
                triangles_[t][0] = none;
            } else {
                std::ranges::replace(triangles_[t], vertex, target);
                fans_[target].push_back(t);
            }
        }
        for (const auto& [point, t] : homes_) {
            next_removed_[point] = std::exchange(first_removed_[t], point);
        }
    }

    const std::vector<Vec3>& points_;
    /// A triangle that is gone has `none` as its first corner.
    std::vector<Triangle> triangles_;
    double error_;
    /// The triangles at each vertex.
    std::vector<std::vector<std::uint32_t>> fans_;
    std::vector<bool> is_corner_;
    /// Each triangle's first normal, or zero if it began as a needle.
    std::vector<Eigen::Vector3f> normals_;
    /// For each triangle, a linked list of the removed vertices that it must stay near.
    std::vector<std::uint32_t> first_removed_;
    std::vector<std::uint32_t> next_removed_;
    /// The collapse at hand: the vertex's neighbours, the triangles that stay, and the new triangle of each point.
    std::vector<std::uint32_t> ring_;
    std::vector<std::pair<std::uint32_t, Facet>> kept_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> homes_;
};

}  // namespace

TriangleMesh decimated(const TriangleMesh& mesh, double error, const Checkpoint& checkpoint) {
    return Decimator(mesh, error).run(checkpoint);
}

}  // namespace soapwire
