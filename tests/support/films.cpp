#include "tests/support/films.h"

#include <Eigen/Dense>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <map>
#include <numbers>
#include <set>

#include "modeling/common/parallel.h"

namespace soapwire::test {
namespace {

using std::numbers::pi;

std::function<Vec2(double)> rectangle(const Vec2& low, const Vec2& high) {
    const std::array<Vec2, 5> corners{low, Vec2(high.x(), low.y()), high, Vec2(low.x(), high.y()), low};
    return [corners](double t) -> Vec2 {
        const auto side = static_cast<std::size_t>(4 * t);
        return corners.at(side) + (4 * t - static_cast<double>(side)) * (corners.at(side + 1) - corners.at(side));
    };
}

double mesh_area(const std::vector<Vec3>& vertices, const std::vector<Triangle>& triangles) {
    double sum = 0;
    for (const auto& [a, b, c] : triangles) {
        sum += (vertices[b] - vertices[a]).cross(vertices[c] - vertices[a]).norm() / 2;
    }
    return sum;
}

/// The row of each vertex in the system, or -1 for one that stays.
std::vector<int> number_free_vertices(std::size_t count, const std::vector<Triangle>& triangles) {
    std::set<std::pair<std::size_t, std::size_t>> edges;
    std::vector<int> rows(count, -1);
    for (const auto& [a, b, c] : triangles) {
        edges.insert({{a, b}, {b, c}, {c, a}});
        rows[a] = rows[b] = rows[c] = 0;
    }
    for (const auto& [from, to] : edges) {
        rows[from] = edges.contains({to, from}) ? rows[from] : -1;
    }
    int next = 0;
    for (int& row : rows) {
        row = row < 0 ? row : next++;
    }
    return rows;
}

}  // namespace

bem::Rim KnownFilm::loop(int count) const {
    std::vector<Vec3> points;
    for (int i = 0; i < count; ++i) {
        const Vec2 uv = rim(static_cast<double>(i) / count);
        points.push_back(surface(uv.x(), uv.y()));
    }
    return bem::Rim(points);
}

double KnownFilm::error_of(const bem::Patch& patch) const {
    const auto at = [&](const Vec2& uv) { return surface(uv.x(), uv.y()); };
    std::vector<std::pair<Vec2, Vec3>> seeds;
    const Vec2 centre = (rim(0) + rim(0.5)) / 2;
    for (int i = 0; i < 200; ++i) {
        for (int ring = 1; ring <= 10; ++ring) {
            const Vec2 uv = centre + (rim(i / 200.0) - centre) * ring / 10;
            seeds.emplace_back(uv, at(uv));
        }
    }
    const double diagonal = diagonal_of(patch.rim());
    const bem::Tessellation mesh = tessellate_to_deviation(patch, 3e-4 * diagonal);
    double worst = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        const Vec3 point = patch.at((mesh.vertices[a].uv + mesh.vertices[b].uv + mesh.vertices[c].uv) / 3).position;
        Vec2 uv =
            std::ranges::min(seeds, {}, [&](const auto& seed) { return (seed.second - point).squaredNorm(); }).first;
        for (int step = 0; step < 8; ++step) {
            Eigen::Matrix<double, 3, 2> slopes;
            slopes << (at(uv + Vec2(1e-7, 0)) - at(uv)) / 1e-7, (at(uv + Vec2(0, 1e-7)) - at(uv)) / 1e-7;
            uv += (slopes.transpose() * slopes).inverse() * slopes.transpose() * (point - at(uv));
        }
        const double distance = (at(uv) - point).norm();
        worst = distance <= worst ? worst : distance;
    }
    return worst / diagonal;
}

KnownFilm enneper(double radius) {
    return {"Enneper",
            [](double u, double v) {
                return Vec3(u - u * u * u / 3 + u * v * v, v - v * v * v / 3 + v * u * u, u * u - v * v);
            },
            [radius](double t) { return Vec2(radius * std::cos(2 * pi * t), radius * std::sin(2 * pi * t)); }};
}

KnownFilm helicoid(double inner, double outer, double pitch, double turns) {
    return {"helicoid", [pitch](double u, double v) { return Vec3(u * std::cos(v), u * std::sin(v), pitch * v); },
            rectangle({inner, 0}, {outer, 2 * pi * turns})};
}

std::vector<KnownFilm> known_films() {
    return {
        enneper(0.8),
        helicoid(-0.5, 0.5, 20 / (4 * pi), 2),
        {"catenoid", [](double u, double v) { return Vec3(std::cosh(v) * std::cos(u), std::cosh(v) * std::sin(u), v); },
         rectangle({0, -0.8}, {pi, 0.8})},
        {"Scherk", [](double u, double v) { return Vec3(u, v, std::log(std::cos(v) / std::cos(u))); },
         rectangle({-1.2, -1.2}, {1.2, 1.2})}};
}

double diagonal_of(const bem::Rim& loop) {
    Eigen::AlignedBox3d box;
    for (const Vec3& point : loop.points()) {
        box.extend(point);
    }
    return box.diagonal().norm();
}

double area_lost_in_descent(std::vector<Vec3> vertices, const std::vector<Triangle>& triangles) {
    constexpr int max_steps = 40;
    const std::vector<int> rows = number_free_vertices(vertices.size(), triangles);
    const int count = std::ranges::max(rows) + 1;
    const double first = mesh_area(vertices, triangles);
    double least = first;
    for (int step = 0; step < max_steps && count > 0; ++step) {
        std::vector<Eigen::Triplet<double>> entries;
        Eigen::MatrixX3d known = Eigen::MatrixX3d::Zero(count, 3);
        const auto pull = [&](std::size_t vertex, std::size_t towards, double weight) {
            if (const int row = rows[vertex]; row >= 0) {
                entries.emplace_back(row, row, weight);
                if (rows[towards] >= 0) {
                    entries.emplace_back(row, rows[towards], -weight);
                } else {
                    known.row(row) += weight * vertices[towards];
                }
            }
        };
        for (const Triangle& triangle : triangles) {
            for (std::size_t i = 0; i < 3; ++i) {
                const std::size_t b = triangle[(i + 1) % 3];
                const std::size_t c = triangle[(i + 2) % 3];
                const Vec3 to_b = vertices[b] - vertices[triangle[i]];
                const Vec3 to_c = vertices[c] - vertices[triangle[i]];
                const double cotangent = to_b.dot(to_c) / (to_b.cross(to_c).norm() + 1e-14 * first);
                pull(b, c, cotangent);
                pull(c, b, cotangent);
            }
        }
        Eigen::SparseMatrix<double> laplacian(count, count);
        laplacian.setFromTriplets(entries.begin(), entries.end());
        const Eigen::MatrixX3d moved = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(laplacian).solve(known);
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            vertices[i] = rows[i] >= 0 ? Vec3(moved.row(rows[i])) : vertices[i];
        }
        const double area = mesh_area(vertices, triangles);
        const bool has_settled = !(area < least * (1 - 1e-6));
        least = std::min(least, area);
        if (has_settled) {
            break;
        }
    }
    return 1 - least / first;
}

std::vector<double> areas_lost_in_descent(const SurfaceMesh& mesh) {
    std::vector<double> shares(mesh.groups.size());
    for_each_index(shares.size(), {}, [&](std::size_t i) {
        std::map<std::uint32_t, std::size_t> numbers;
        std::vector<Vec3> vertices;
        const auto own = [&](std::uint32_t vertex) {
            const auto [entry, is_new] = numbers.emplace(vertex, vertices.size());
            if (is_new) {
                vertices.push_back(mesh.vertices[vertex]);
            }
            return entry->second;
        };
        std::vector<Triangle> triangles;
        for (const auto& [a, b, c] : mesh.groups[i].triangles) {
            triangles.push_back(make_triangle(own(a), own(b), own(c)));
        }
        shares[i] = area_lost_in_descent(vertices, triangles);
    });
    return shares;
}

}  // namespace soapwire::test
