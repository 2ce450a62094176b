#include "geometry/convex_hull.h"

#include <random>
#include <set>

#include "tests/support/test.h"

namespace soapwire::test {

class ConvexHullTest : public QObject {
    Q_OBJECT

private slots:
    void the_hull_is_closed_and_no_point_is_above_a_face() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 200; ++trial) {
            // On a coarse lattice, many points are repeated, in one line or in one plane.
            std::uniform_int_distribution<int> coordinate(0, 1 << (1 + trial % 10));
            std::vector<Vec3> points{Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY(), Vec3::UnitZ()};
            for (int i = 0; i < trial; ++i) {
                points.emplace_back(Vec3::NullaryExpr([&] { return static_cast<double>(coordinate(random)); }));
            }
            std::ranges::shuffle(points, random);
            const TriangleMesh hull = convex_hull(points);
            QCOMPARE(hull.triangles.size() + 4, 2 * hull.vertices.size());
            std::set<std::pair<std::uint32_t, std::uint32_t>> edges;
            for (const auto& [a, b, c] : hull.triangles) {
                edges.insert({{a, b}, {b, c}, {c, a}});
                const Vec3 corner = hull.vertices[a];
                const Vec3 normal = (hull.vertices[b] - corner).cross(hull.vertices[c] - corner).normalized();
                QVERIFY(std::ranges::all_of(
                    points, [&](const Vec3& point) { return normal.dot(point - corner) <= 2e-6 * coordinate.max(); }));
            }
            QCOMPARE(edges.size(), 3 * hull.triangles.size());
            QVERIFY(std::ranges::all_of(edges, [&](auto edge) { return edges.contains({edge.second, edge.first}); }));
        }
    }

    void flat_points_have_no_hull() {
        std::vector<Vec3> points;
        for (int i = 0; i < 20; ++i) {
            QVERIFY(convex_hull(points).triangles.empty());
            points.emplace_back(std::cos(i), std::sin(i), 0.3 * std::cos(i) + 0.7 * std::sin(i));
        }
        QVERIFY(convex_hull(std::vector<Vec3>(5, Vec3::Ones())).triangles.empty());
    }
};

SOAPWIRE_SUITE(ConvexHullTest);

}  // namespace soapwire::test

#include "convex_hull_test.moc"
