#include "geometry/least_area_triangulation.h"

#include <limits>

namespace soapwire {
namespace {

/// What a diagonal's squared length costs beside area. It picks the shortest diagonals where the area is the same.
constexpr double diagonal_cost = 1e-3;

/// For each diagonal (i, j) with i < j, the third corner of the triangle between them in the best triangulation.
Eigen::MatrixXi best_apexes(const std::vector<Vec3>& points) {
    const int count = static_cast<int>(points.size());
    Eigen::MatrixXd cost = Eigen::MatrixXd::Zero(count, count);  // Symmetric, so that both reads run down a column.
    Eigen::MatrixXi apex = Eigen::MatrixXi::Zero(count, count);
    for (int gap = 2; gap < count; ++gap) {
        for (int i = 0, j = gap; j < count; ++i, ++j) {
            const Vec3 base = points[j] - points[i];
            double best = std::numeric_limits<double>::infinity();
            for (int k = i + 1; k < j; ++k) {
                if (cost(k, i) + cost(k, j) >= best) {
                    continue;
                }
                const double total = cost(k, i) + cost(k, j) + base.cross(points[k] - points[i]).norm() / 2;
                if (total < best * (1 - tie)) {
                    best = total;
                    apex(i, j) = k;
                }
            }
            cost(i, j) = cost(j, i) = best + diagonal_cost * base.squaredNorm();
        }
    }
    return apex;
}

}  // namespace

std::vector<Triangle> least_area_triangles(const std::vector<Vec3>& points) {
    const Eigen::MatrixXi apex = best_apexes(points);
    std::vector<Triangle> triangles;
    const auto add = [&](int i, int j) {
        if (j - i >= 2) {
            triangles.push_back(make_triangle(i, apex(i, j), j));
        }
    };
    add(0, static_cast<int>(points.size()) - 1);
    for (std::size_t next = 0; next + 2 < points.size(); ++next) {
        const auto [i, k, j] = triangles[next];
        add(i, k);
        add(k, j);
    }
    return triangles;
}

Polygon unroll(const std::vector<Vec3>& points) {
    Polygon flat(points.size(), Vec2::Zero());
    flat.back() = {(points.back() - points.front()).norm(), 0};
    for (const auto& [i, k, j] : least_area_triangles(points)) {
        const Vec3 base = (points[j] - points[i]).normalized();
        const Vec2 along = (flat[j] - flat[i]).normalized();
        const Vec3 side = points[k] - points[i];
        flat[k] = flat[i] + side.dot(base) * along + side.cross(base).norm() * Vec2(along.y(), -along.x());
    }
    return flat;
}

}  // namespace soapwire
