#include "gwn/reference/curved_arrangement.h"
#include "gwn/reference/sos/bezier.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/surfacing/solid.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

class SosTest : public QObject {
    Q_OBJECT

private slots:
    void a_line_meets_a_dome_where_the_formula_says() {
        // z = 4 u (1 - u) - v over (u, v). The line at v = 0.1 and z = 0.54 meets it at u = 0.2 and 0.8.
        const gwn::BezierTriangle dome{
            {{0, 0, 0}, {0.5, 0, 2}, {1, 0, 0}, {0, 0.5, -0.5}, {0.5, 0.5, 1.5}, {0, 1, -1}}};
        const gwn::sos::CertifiedRoots roots = gwn::sos::line_roots(dome, {5, 0.1, 0.54}, Vec3::UnitX());
        QVERIFY(roots.is_complete && roots.found.size() == 2);
        QVERIFY(roots.found[0].place.isApprox(Vec2(0.2, 0.1), 1e-12) &&
                roots.found[1].place.isApprox(Vec2(0.8, 0.1), 1e-12));
        QVERIFY(roots.found[0].spread < 1e-3);
        const gwn::sos::CertifiedRoots none = gwn::sos::line_roots(dome, {5, 0.1, 0.95}, Vec3::UnitX());
        QVERIFY(none.is_complete && none.found.empty());
    }

    void projected_curves_cross_where_their_polylines_do() {
        std::mt19937 random(5);
        std::size_t crossings = 0;
        for (int i = 0; i < 40; ++i) {
            const std::vector<Vec3> first = random_controls(random, 4);
            const std::vector<Vec3> second = i % 4 == 0 ? random_controls(random, 4) : std::vector<Vec3>();
            const gwn::sos::CertifiedRoots roots = second.empty() ? gwn::sos::projected_self_crossings(first)
                                                                  : gwn::sos::projected_crossings(first, second);
            const std::vector<Vec2> expected = polyline_crossings(first, second);
            QVERIFY(roots.is_complete);
            QCOMPARE(roots.found.size(), expected.size());
            for (const gwn::sos::Root& root : roots.found) {
                QVERIFY(std::ranges::any_of(expected, [&](const Vec2& at) { return (at - root.place).norm() < 1e-9; }));
            }
            crossings += expected.size();
        }
        QVERIFY(crossings >= 4);
    }

    void the_curved_arrangement_gives_the_exact_value() {
        std::mt19937 random(7);
        std::size_t most_regions = 0;
        for (int i = 0; i < 8; ++i) {
            const gwn::BezierTriangle triangle{random_controls(random, 10)};
            const Vec3 point = random_controls(random, 1)[0];
            const double expected = integrated_winding(triangle.surface(), point, 1e-11);
            const std::vector<gwn::Region> regions = curved_regions(triangle, point, Vec3::UnitZ(), 0);
            QVERIFY(regions.size() >= 2);
            VERIFY_NEAR(std::remainder(mean_count(regions) - expected, 1), 0, 1e-10);
            most_regions = std::max(most_regions, regions.size());
            const Solid solid =
                make_solid(ImportedSurface(TriangleMesh(), std::vector<SurfaceDefinition>{{triangle, i % 2 == 1}}),
                           {PatchKind::minimal, 1e-2, RootFinder::sums_of_squares});
            VERIFY_NEAR(winding_number(solid, point, Method::arrangement), i % 2 == 1 ? -expected : expected, 1e-10);
        }
        QVERIFY(most_regions > 3);
    }

    void a_flat_triangle_has_its_solid_angle_even_edge_on() {
        const TriangleMesh flat{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}};
        for (const Vec3& point : {Vec3(0.2, 0.3, 0.4), Vec3(0.2, 0.3, -0.1), Vec3(2, 0.3, 0)}) {
            VERIFY_NEAR(gwn::exact_winding_number({flat.vertices}, point).value(), summed_solid_angles(flat, point),
                        1e-11);
        }
    }

    void lines_through_corners_agree_with_the_fast_finder() {
        const auto imported = std::make_shared<const ImportedSurface>(
            TriangleMesh(), std::vector<SurfaceDefinition>{{gwn::BezierTriangle{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}}}});
        const Solid fast = make_solid(*imported);
        const Solid slow = make_solid(*imported, {PatchKind::minimal, 1e-3, RootFinder::sums_of_squares});
        for (const Vec3& point : {Vec3(0, 1, -1), Vec3(0, 1, 0), Vec3(1, 0, 0), Vec3(0, 0, 0), Vec3(0.5, 0, 0)}) {
            VERIFY_NEAR(winding_number(slow, point), winding_number(fast, point), 1e-12);
            VERIFY_NEAR(winding_number(slow, point, Method::arrangement), winding_number(fast, point), 1e-3);
        }
    }

    void both_root_finders_give_the_same_winding_numbers() {
        std::mt19937 random(9);
        const auto imported = std::make_shared<const ImportedSurface>(
            TriangleMesh(), std::vector<SurfaceDefinition>{{gwn::BezierTriangle{random_controls(random, 10)}}});
        const std::vector<Vec3> points = random_controls(random, 150);
        const std::vector<double> fast = winding_numbers(make_solid(*imported, {PatchKind::minimal, 0.1}), points);
        const std::vector<double> slow =
            winding_numbers(make_solid(*imported, {PatchKind::minimal, 0.1, RootFinder::sums_of_squares}), points);
        for (std::size_t i = 0; i < points.size(); ++i) {
            VERIFY_NEAR(slow[i], fast[i], 1e-12);
        }
    }
};

SOAPWIRE_SUITE(SosTest);

}  // namespace soapwire::test

#include "sos_test.moc"
