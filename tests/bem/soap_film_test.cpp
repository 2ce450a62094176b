#include <memory>
#include <numbers>

#include "bem/conformal_relaxation.h"
#include "bem/initial_domain.h"
#include "bem/span.h"
#include "tests/support/films.h"
#include "tests/support/test.h"

namespace soapwire::bem {
namespace {

Patch film_on(const Rim& loop, double tolerance) {
    return span(loop, {PatchKind::minimal, tolerance * test::diagonal_of(loop)});
}

double share_lost(const Patch& patch) {
    const double edge = patch.rim().length() / 200;
    std::vector<int> parts;
    for (std::size_t i = 1; i < patch.rim().arcs().size(); ++i) {
        parts.push_back(static_cast<int>(std::ceil((patch.rim().arcs()[i] - patch.rim().arcs()[i - 1]) / edge)));
    }
    const Tessellation mesh = tessellate_evenly(patch, parts, edge);
    std::vector<Vec3> vertices(mesh.vertices.size());
    std::ranges::transform(mesh.vertices, vertices.begin(), &DomainVertex::position);
    return test::area_lost_in_descent(vertices, mesh.triangles);
}

/// Where the line along z through (x, y) meets a patch that is a graph.
double height_at(const Patch& patch, const Eigen::Affine3d& back, const Vec2& place) {
    Vec2 uv = Vec2::Zero();
    for (const Vec2& node : patch.domain().nodes) {
        uv += node / patch.domain().size();
    }
    for (int step = 0; step < 30; ++step) {
        const SurfacePoint point = patch.at(uv);
        const Eigen::Matrix2d slopes = (back.linear() * point.derivative).topRows<2>();
        uv += slopes.inverse() * (place - (back * point.position).head<2>()) / 2;
    }
    return (back * patch.at(uv).position).z();
}

}  // namespace

class SoapFilmTest : public QObject {
    Q_OBJECT

private slots:
    void known_films_come_back_from_their_rims() {
        for (const test::KnownFilm& film : test::known_films()) {
            for (const double tolerance : {1e-3, 1e-4, 1e-5}) {
                const Rim loop = film.loop(5000);
                const Patch patch = film_on(loop, tolerance);
                VERIFY_NEAR(film.error_of(patch), 0, tolerance);
                QVERIFY(patch.error() <= tolerance * test::diagonal_of(loop));
            }
        }
    }

    void the_papers_patch_is_not_minimal() {
        const test::KnownFilm film = test::enneper(0.8);
        const Patch patch = span(film.loop(400), {PatchKind::harmonic, 1e-4});
        QVERIFY(film.error_of(patch) > 1e-2);
        QVERIFY(share_lost(patch) > 1e-3);
    }

    void a_film_that_is_nearly_unstable_and_a_spiral_ramp_are_found() {
        for (const test::KnownFilm& film : {test::enneper(0.95), test::helicoid(1, 2, 0.3, 2.5)}) {
            VERIFY_NEAR(film.error_of(film_on(film.loop(2000), 1e-4)), 0, 1e-4);
        }
    }

    void four_edges_of_the_unit_tetrahedron_hold_the_known_area() {
        const double h = std::sqrt(0.125);
        VERIFY_NEAR(area(film_on(Rim({{h, h, h}, {-h, h, -h}, {-h, -h, h}, {h, -h, -h}}), 1e-3)), 0.6396, 5e-5);
    }

    void three_points_give_their_triangle() {
        const Patch patch = span(Rim({{0, 0, 0}, {3, 0, 4}, {0, 1e-3, 0}}));
        QVERIFY(patch.is_flat());
        VERIFY_NEAR(area(patch), 2.5e-3, 1e-15);
    }

    void pose_scale_first_point_and_sampling_change_nothing() {
        const std::vector<Vec3> corners{{-1, -1, 0.5},   {0.2, -0.6, -0.3}, {1, -1, 0},
                                        {1.2, 0.8, 0.6}, {0, 1, -0.4},      {-1, 0.7, 0.1}};
        const Patch plain = film_on(Rim(corners), 1e-4);
        const Eigen::Affine3d pose =
            Eigen::Translation3d(500, -70, 3) * Eigen::AngleAxisd(2, Vec3(1, 2, 2) / 3) * Eigen::Scaling(0.01);
        std::vector<Vec3> dense;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            for (std::size_t part = 0; part <= 40 * i; ++part) {
                dense.push_back(pose * (corners[i] + (corners[(i + 1) % 6] - corners[i]) * part / (40 * i + 1)));
            }
        }
        std::rotate(dense.begin(), dense.begin() + 99, dense.end());
        const Patch other = film_on(Rim(dense), 1e-4);
        for (const Vec2& place : {Vec2(0, 0), Vec2(0.7, 0.4), Vec2(-0.7, -0.5), Vec2(0.2, -0.4)}) {
            VERIFY_NEAR(height_at(other, pose.inverse(), place), height_at(plain, Eigen::Affine3d::Identity(), place),
                        1e-6);
        }
    }

    void awkward_loops_hold_no_spare_area() {
        const auto bent = [](const std::vector<Vec2>& outline) {
            std::vector<Vec3> points;
            for (std::size_t i = 0; i < 20 * outline.size(); ++i) {
                const Vec2 at =
                    outline[i / 20] + (outline[(i / 20 + 1) % outline.size()] - outline[i / 20]) * (i % 20) / 20;
                points.emplace_back(at.x(), at.y(), 0.3 * at.x() * at.x() + 0.2 * std::sin(2 * at.y()));
            }
            return Rim(points);
        };
        const Rim comb = bent({{0, 0},
                               {2, 0},
                               {2, 2},
                               {1.4, 2},
                               {1.35, 0.3},
                               {1.3, 2},
                               {0.7, 2},
                               {0.7, 0.3},
                               {0.6, 0.3},
                               {0.6, 2},
                               {0, 2}});
        const Rim sliver = bent({{0, 0}, {3, 2}, {2.97, 2.04}});
        std::vector<Vec3> cusp;
        for (int i = 0; i < 200; ++i) {
            const double t = 2 * std::numbers::pi * i / 200;
            cusp.emplace_back(std::cos(t), std::sin(t) * std::pow(std::sin(t / 2), 2), 0.3 * std::cos(2 * t));
        }
        for (const Rim& loop : {comb, sliver, Rim(cusp)}) {
            const Patch patch = film_on(loop, 1e-4);
            QVERIFY(patch.error() <= 1e-4 * test::diagonal_of(loop));
            VERIFY_NEAR(share_lost(patch), 0, 5e-4);
        }
    }

    void relaxing_from_a_poor_domain_lowers_the_energy_and_keeps_the_domain_simple() {
        const Rim loop = test::helicoid(-0.5, 0.5, 1, 1).loop(400);
        const HarmonicSolution start = start_on_polygon(loop, outline(loop, 0.01), 32);
        const HarmonicSolution end = relax(start, 1e-3, 0).solution;
        QVERIFY(end.map.energy() < 0.9 * start.map.energy());
        QVERIFY(is_simple(end.domain.nodes));
    }

    void an_earlier_patch_is_the_better_start_and_leads_to_the_same_film() {
        const Patch earlier = film_on(test::enneper(0.79).loop(400), 1e-3);
        const test::KnownFilm film = test::enneper(0.8);
        const Rim loop = film.loop(400);
        const std::vector<std::size_t> corners = outline(loop, 2e-3);
        Polygon places(400);
        std::ranges::transform(places, earlier.rim().arcs(), places.begin(),
                               [&](const Vec2& /*place*/, double arc) { return earlier.domain().point_at(arc); });
        QVERIFY(start_from(loop, corners, places).map.energy() <
                0.99 * start_on_best_domain(loop, corners).map.energy());
        VERIFY_NEAR(film.error_of(span(loop, {PatchKind::minimal, 1e-3}, &earlier)), 0, 1e-3);
    }

    void the_mesh_has_good_triangles_and_the_true_normals() {
        const Patch patch = film_on(test::known_films().back().loop(400), 1e-4);
        const Tessellation mesh = tessellate_evenly(patch, std::vector(400, 1), 0.15);
        for (const Triangle& triangle : mesh.triangles) {
            for (std::size_t i = 0; i < 3; ++i) {
                const auto leg = [&](std::size_t to) -> Vec3 {
                    return (mesh.vertices[triangle[to % 3]].position - mesh.vertices[triangle[i]].position)
                        .normalized();
                };
                QVERIFY(leg(i + 1).dot(leg(i + 2)) < std::cos(std::numbers::pi / 12));
            }
        }
        const std::vector<Vec3> normals = vertex_normals(patch, mesh);
        for (std::size_t i = 0; i < normals.size(); ++i) {
            const Vec3& point = mesh.vertices[i].position;
            const Vec3 scherks = Vec3(-std::tan(point.x()), std::tan(point.y()), 1).normalized();
            VERIFY_NEAR((normals[i] - scherks).norm(), 0, i < mesh.rim_size ? 0.04 : 0.02);
        }
    }
};

SOAPWIRE_SUITE(SoapFilmTest);

}  // namespace soapwire::bem

#include "soap_film_test.moc"
