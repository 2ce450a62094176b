#include "tests/support/referees.h"

#include <map>
#include <numbers>
#include <random>
#include <set>

namespace soapwire::test {

double triangle_winding(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& point) {
    const Vec3 u = (a - point).normalized();
    const Vec3 v = (b - point).normalized();
    const Vec3 w = (c - point).normalized();
    return std::atan2(u.dot(v.cross(w)), 1 + u.dot(v) + v.dot(w) + w.dot(u)) / (2 * std::numbers::pi);
}

double summed_solid_angles(const SurfaceMesh& mesh, const Vec3& point) {
    double sum = 0;
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (const auto& [a, b, c] : group.triangles) {
            sum += triangle_winding(mesh.vertices[a], mesh.vertices[b], mesh.vertices[c], point);
        }
    }
    return sum;
}

double clearance(const SurfaceMesh& mesh, const Vec3& point) {
    double least = std::numeric_limits<double>::infinity();
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (const auto& [a, b, c] : group.triangles) {
            const Vec3& corner = mesh.vertices[a];
            const double reach = std::max((mesh.vertices[b] - corner).norm(), (mesh.vertices[c] - corner).norm());
            least = std::min(least, (point - corner).norm() - reach);
        }
    }
    return least;
}

std::int64_t count_wrong(const Volume& volume, const std::function<bool(int, int, int)>& expected) {
    std::int64_t wrong = 0;
    for (int i = 0; i < volume.grid().shape[0]; ++i) {
        for (int j = 0; j < volume.grid().shape[1]; ++j) {
            for (int k = 0; k < volume.grid().shape[2]; ++k) {
                wrong += static_cast<int>(volume.inside(i, j, k) != expected(i, j, k));
            }
        }
    }
    return wrong;
}

Vec3 centre_of(const Grid& grid, int i, int j, int k) {
    return {grid.centre(0, i), grid.centre(1, j), grid.centre(2, k)};
}

std::vector<Vec3> random_points(const Box3& box, int count, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> share(0, 1);
    std::vector<Vec3> points(count);
    for (Vec3& point : points) {
        for (int axis = 0; axis < 3; ++axis) {
            point[axis] = box.min()[axis] + share(random) * box.sizes()[axis];
        }
    }
    return points;
}

std::string unsoundness(const Network& network, const std::vector<Loop>& loops) {
    std::set<std::pair<std::size_t, std::set<CurveId>>> seen;
    std::map<CurveId, std::vector<bool>> directions;
    for (const Loop& loop : loops) {
        std::set<CurveId> curves;
        Step before = loop.steps.back();
        for (const Step step : loop.steps) {
            if (network.head(before) != network.tail(step)) {
                return "a loop is broken";
            }
            if (!curves.insert(step.curve).second) {
                return "a curve is twice in a loop";
            }
            if (!loop.open) {
                directions[step.curve].push_back(step.forward);
            }
            before = step;
        }
        if (!seen.emplace(loop.face, curves).second) {
            return "a loop is there twice";
        }
    }
    for (const auto& [curve, forward] : directions) {
        if (forward.size() == 2 && forward[0] == forward[1]) {
            return fmt::format("both patches run the same way along curve {}", index(curve));
        }
    }
    return "";
}

}  // namespace soapwire::test
