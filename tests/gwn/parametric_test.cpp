#include <numbers>

#include "gwn/surfaces/parametric/unbounded.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

namespace {

Spline straight(const Polyline& points) {
    std::vector<double> breaks(points.size());
    std::iota(breaks.begin(), breaks.end(), 0);
    return Spline::bezier(1, points, breaks);
}

/// How many samples of a closed shape are wrong: on a grid whose lines meet its seams and poles, and 1e-7 from it.
std::int64_t wrong_sides(const std::vector<gwn::ParametricSurface>& surfaces, const Affine& pose,
                         const std::function<double(const Vec3&)>& depth) {
    const auto shape = std::make_shared<const gwn::OrientedSurface>(make_oriented_surface(surfaces).moved(pose));
    if (!shape->boundary().empty()) {
        return -1;
    }
    const Grid grid = Grid::from_corner({Vec3::Constant(-3.03), Vec3::Constant(3.03)}, 0.06);
    std::int64_t wrong = count_wrong(voxelize(CsgNode(shape, shape->bounds()), grid), [&](int i, int j, int k) {
        return depth(pose.inverse() * centre_of(grid, i, j, k)) > -1e-12;
    });
    for (const gwn::ParametricSurface& surface : surfaces) {
        for (const Vec3& seed : random_points({Vec3::Zero(), Vec3::Ones()}, 400)) {
            // A third of them are on a seam or next to a pole.
            const Vec2 uv(
                std::lerp(surface.breaks[0].front(), surface.breaks[0].back(), seed.z() < 0.3 ? 0 : seed.x()),
                std::lerp(surface.breaks[1].front(), surface.breaks[1].back(), seed.z() > 0.98 ? 1e-6 : seed.y()));
            const SurfacePoint at = surface.map(uv);
            for (const double offset : {-1e-7, 1e-7}) {
                const Vec3 point = at.position + offset * at.derivative.col(0).cross(at.derivative.col(1)).normalized();
                wrong += static_cast<int>(winding_number(*shape, pose * point) != (depth(point) > -1e-12 ? 1 : 0));
            }
        }
    }
    return wrong;
}

std::vector<Vec3> probes() {
    return random_points({Vec3::Constant(-1.5), Vec3::Constant(1.5)}, 200);
}

}  // namespace

class ParametricTest : public QObject {
    Q_OBJECT

private slots:
    void closed_nurbs_match_their_closed_forms() {
        Spline ring = meridian(4);
        std::ranges::for_each(ring.points, [](Vec3& point) { point = 0.5 * point + Vec3(1.7, 0, 0); });
        const auto can = lathe(straight({{0, 0, -1}, {1.3, 0, -1}, {1.3, 0, 1}, {0, 0, 1}}));
        for (const Affine& pose : {Affine::Identity(), Affine(Eigen::AngleAxisd(1, Vec3(1, 2, 3).normalized())),
                                   Affine(Eigen::Scaling(Vec3(-1, 1, 1)))}) {
            QCOMPARE(wrong_sides({lathe(meridian(2)).surface()}, pose, [](const Vec3& p) { return 1 - p.norm(); }), 0);
            QCOMPARE(wrong_sides({lathe(ring).surface()}, pose,
                                 [](const Vec3& p) { return 0.5 - std::hypot(p.head<2>().norm() - 1.7, p.z()); }),
                     0);
            QCOMPARE(wrong_sides({can.surface()}, pose,
                                 [](const Vec3& p) { return std::min(1.3 - p.head<2>().norm(), 1 - std::abs(p.z())); }),
                     0);
        }
    }

    void a_pole_costs_no_more_than_a_few_cells_at_each_level() {
        for (const Spline& profile : {meridian(2), straight({{0, 0, -1}, {1, 0, 0}, {0, 0, 1}})}) {
            gwn::ParametricSurface surface = lathe(profile).surface();
            std::atomic<int> calls = 0;
            surface.map = [&calls, map = surface.map](const Vec2& uv) {
                ++calls;
                return map(uv);
            };
            const gwn::OrientedSurface shape = make_oriented_surface(std::vector{surface});
            for (const double z : {1.0, 1 - 1e-9, 1 + 1e-9, -1.0, -1 + 1e-9, -1 - 1e-9}) {
                calls = 0;
                QCOMPARE(winding_number(shape, {0, 0, z}), std::abs(z) <= 1 ? 1 : 0);
                QVERIFY2(calls < 500'000, std::to_string(calls).c_str());
            }
        }
    }

    void shared_edges_cancel_however_they_are_run_through() {
        // A rational wall, a lid by angle from another start, and a floor of four curves.
        const gwn::Extrusion wall{circle_spline(1), {0, 0, 1}};
        const gwn::Revolution lid{straight({{0.6, 0.8, 1}, {0, 0, 1}})};
        gwn::Coons floor;
        for (int i = 0; i < 4; ++i) {
            floor.sides[i] = circle_spline(1, 1);
            for (Vec3& point : floor.sides[i].points) {
                point = Eigen::AngleAxisd(0.3 + i * std::numbers::pi / 2, Vec3::UnitZ()) * point;
            }
        }
        const std::vector can{wall.surface(), lid.surface(), floor.surface().flipped()};
        const auto depth = [](const Vec3& p) { return std::min(1 - p.head<2>().norm(), 0.5 - std::abs(p.z() - 0.5)); };
        QCOMPARE(wrong_sides(can, Affine(Eigen::AngleAxisd(0.4, Vec3::UnitX())), depth), 0);
        std::size_t clashes = 0;
        make_oriented_surface(std::vector{wall.surface(), floor.surface()}, {}, &clashes);
        QVERIFY(clashes > 0);
    }

    void open_surfaces_match_their_closed_forms_to_the_tolerance() {
        for (const double tolerance : {1e-3, 1e-7}) {
            const gwn::OrientedSurface bowl =
                make_oriented_surface(std::vector{lathe(meridian(1)).surface()}, {tolerance});
            const gwn::OrientedSurface tube =
                make_oriented_surface(std::vector{lathe(straight({{1, 0, 0}, {1, 0, 1}})).surface()}, {tolerance});
            for (const Vec3& point : probes()) {
                const double aside = point.head<2>().norm() - 1;
                const double error =
                    tolerance / std::hypot(aside, std::min(std::abs(point.z()), std::abs(point.z() - 1)));
                VERIFY_NEAR(winding_number(bowl, point), (point.norm() < 1 && point.z() < 0) - disc_winding(1, point),
                            error);
                VERIFY_NEAR(winding_number(tube, point),
                            (aside < 0 && point.z() > 0 && point.z() < 1) + disc_winding(1, point) -
                                disc_winding(1, point - Vec3::UnitZ()),
                            error);
            }
        }
        const std::vector<Vec3> corners{{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {1, 2, 0}};
        const gwn::OrientedSurface plane = make_oriented_surface(
            std::vector{gwn::Nurbs{{1, 1}, {{{0, 0, 1, 1}, {0, 0, 1, 1}}}, corners, {}}.surface()});
        for (const Vec3& point : probes()) {
            VERIFY_NEAR(winding_number(plane, point), summed_solid_angles({corners, {{0, 1, 3}, {0, 3, 2}}}, point),
                        1e-12);
        }
    }

    void any_function_matches_quadrature() {
        const auto spiral = [](double u, double v) { return Vec3(u * std::cos(v), u * std::sin(v), 0.1 * v); };
        std::mt19937 random(3);
        for (const gwn::ParametricSurface& surface : {gwn::ParametricSurface::of(spiral, {{{0.2, 1}, {-9, 9}}}),
                                                      gwn::BezierTriangle{random_controls(random, 10)}.surface()}) {
            const gwn::OrientedSurface shape = make_oriented_surface(std::vector{surface}, {1e-8});
            for (const Vec3& point : random_controls(random, 25)) {
                VERIFY_NEAR(winding_number(shape, point), integrated_winding(surface, point, 1e-7), 1e-6);
            }
        }
    }

    void unbounded_and_singular_surfaces_end_at_their_asymptotes() {
        const auto level = [](double angle) { return Vec3(std::cos(angle), std::sin(angle), 0); };
        const auto up = [](double /*angle*/) { return Vec3(0, 0, 1); };
        const auto graph = [](double (*height)(double)) {
            return [height](double u, double v) { return Vec3(u, v, height(std::hypot(u, v))); };
        };
        const auto slant = [&](double angle) { return Vec3(level(angle) + up(angle)); };
        const gwn::OrientedSurface plane = gwn::make_oriented_surface({graph([](double /*r*/) { return 0.0; }), level});
        const gwn::OrientedSurface bowl = gwn::make_oriented_surface({graph([](double r) { return r * r; }), up});
        const gwn::OrientedSurface cone = gwn::make_oriented_surface({graph([](double r) { return r; }), slant}, 1e-6);
        const gwn::OrientedSurface spike =
            gwn::make_oriented_surface({graph([](double r) { return 0.2 / r; }), level, up});
        for (const Vec3& point : probes()) {
            const double r = point.head<2>().norm();
            VERIFY_NEAR(winding_number(plane, point), point.z() < 0 ? 0.5 : -0.5, 1e-9);
            VERIFY_NEAR(winding_number(bowl, point), point.z() < r * r ? 0 : -1, 1e-9);
            VERIFY_NEAR(winding_number(cone, point), (1 - std::sqrt(0.5)) / 2 - (point.z() > r), 1e-6);
            VERIFY_NEAR(winding_number(spike, point), point.z() < 0.2 / r ? 0.5 : -0.5, 1e-9);
        }
    }
};

SOAPWIRE_SUITE(ParametricTest);

}  // namespace soapwire::test

#include "parametric_test.moc"
