#include "geometry/convex_hull.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

namespace soapwire {
namespace {

/// The grid's steps along the points' longest side. A triple product of differences then fits in 64 bits.
constexpr double hull_grid_steps = 1 << 20;
/// Points that are within this many steps of a plane are flat, and only rounding would give them a volume.
constexpr double flat_hull_steps = 8;

class Quickhull {
public:
    using GridPoint = Eigen::Matrix<std::int64_t, 3, 1>;

    explicit Quickhull(std::vector<GridPoint> points) : points_(std::move(points)) {}

    std::vector<Triangle> run() {
        const std::optional<std::array<std::uint32_t, 4>> corners = first_tetrahedron();
        if (!corners) {
            return {};
        }
        const auto [a, b, c, d] = *corners;
        std::vector<std::uint32_t> all(points_.size());
        std::iota(all.begin(), all.end(), 0U);
        add_faces({{a, b, c}, {b, a, d}, {c, b, d}, {a, c, d}}, all);
        for (std::size_t face = 0; face < faces_.size(); ++face) {
            if (!faces_[face].outside.empty()) {
                extend_from(face);
            }
        }
        std::vector<Triangle> triangles;
        for (const Face& face : faces_) {
            if (!face.is_removed) {
                triangles.push_back(face.corners);
            }
        }
        return triangles;
    }

private:
    struct Face {
        Triangle corners{};
        /// The points above this face that no other face lists.
        std::vector<std::uint32_t> outside;
        bool is_removed = false;
    };

    GridPoint normal(const Triangle& at) const {
        return (points_[at[1]] - points_[at[0]]).cross(points_[at[2]] - points_[at[0]]);
    }

    /// The height of a point above a triangle, times twice the triangle's area.
    std::int64_t height(const Triangle& at, std::uint32_t point) const {
        return normal(at).dot(points_[point] - points_[at[0]]);
    }

    template <class Measure>
    std::uint32_t farthest(const Measure& measure) const {
        std::uint32_t best = 0;
        for (std::uint32_t i = 1; i < points_.size(); ++i) {
            best = measure(i) > measure(best) ? i : best;
        }
        return best;
    }

    /// Four points that are far apart, of which the last is below the first three. Nothing if all points are flat.
    std::optional<std::array<std::uint32_t, 4>> first_tetrahedron() const {
        const std::uint32_t a = farthest([&](std::uint32_t i) { return (points_[i] - points_[0]).squaredNorm(); });
        const std::uint32_t b = farthest([&](std::uint32_t i) { return (points_[i] - points_[a]).squaredNorm(); });
        const auto doubled_area = [&](std::uint32_t i) { return normal({a, b, i}).cast<double>().norm(); };
        const std::uint32_t c = farthest(doubled_area);
        const std::uint32_t d = farthest([&](std::uint32_t i) { return std::abs(height({a, b, c}, i)); });
        const std::int64_t last = height({a, b, c}, d);
        if (static_cast<double>(std::abs(last)) <= flat_hull_steps * doubled_area(c)) {
            return {};
        }
        return last < 0 ? std::array{a, b, c, d} : std::array{b, a, c, d};
    }

    /// Adds faces, and gives each of `points` to the first of them that it is above.
    void add_faces(const std::vector<Triangle>& triangles, const std::vector<std::uint32_t>& points) {
        const std::size_t first = faces_.size();
        for (const Triangle& at : triangles) {
            for (int i = 0; i < 3; ++i) {
                face_of_edge_[{at[i], at[(i + 1) % 3]}] = faces_.size();
            }
            faces_.push_back({at, {}});
        }
        for (const std::uint32_t point : points) {
            const auto below = std::find_if(faces_.begin() + static_cast<std::ptrdiff_t>(first), faces_.end(),
                                            [&](const Face& face) { return height(face.corners, point) > 0; });
            if (below != faces_.end()) {
                below->outside.push_back(point);
            }
        }
    }

    /// Takes the highest point above a face, and replaces all faces that it sees with a cone from it to their horizon.
    void extend_from(std::size_t start) {
        const std::uint32_t apex = std::ranges::max(
            faces_[start].outside, {}, [&](std::uint32_t point) { return height(faces_[start].corners, point); });
        std::vector<Triangle> cone;
        std::vector<std::uint32_t> orphans;
        faces_[start].is_removed = true;
        for (std::vector<std::size_t> waiting{start}; !waiting.empty();) {
            Face& face = faces_[waiting.back()];
            waiting.pop_back();
            orphans.insert(orphans.end(), face.outside.begin(), face.outside.end());
            face.outside = std::vector<std::uint32_t>();
            for (int i = 0; i < 3; ++i) {
                const std::uint32_t from = face.corners[i];
                const std::uint32_t to = face.corners[(i + 1) % 3];
                const std::size_t neighbour = face_of_edge_.at({to, from});
                if (height(faces_[neighbour].corners, apex) <= 0) {
                    cone.push_back({from, to, apex});
                } else if (!faces_[neighbour].is_removed) {
                    faces_[neighbour].is_removed = true;
                    waiting.push_back(neighbour);
                }
            }
        }
        add_faces(cone, orphans);
    }

    std::vector<GridPoint> points_;
    std::vector<Face> faces_;
    /// The latest face that runs along each directed edge.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> face_of_edge_;
};

}  // namespace

TriangleMesh convex_hull(std::span<const Vec3> points) {
    Box3 box;
    std::ranges::for_each(points, [&](const Vec3& point) { box.extend(point); });
    if (points.size() < 4 || box.sizes().maxCoeff() == 0) {
        return {};
    }
    std::vector<Quickhull::GridPoint> rounded;
    for (const Vec3& point : points) {
        const Vec3 place = (point - box.min()) / box.sizes().maxCoeff() * hull_grid_steps;
        rounded.emplace_back(place.array().round().cast<std::int64_t>());
    }
    return welded({{points.begin(), points.end()}, Quickhull(std::move(rounded)).run()});
}

}  // namespace soapwire
