#include <hwy/targets.h>

#include <random>

#include "gwn/acceleration/local_expansion.h"
#include "gwn/acceleration/paired_edges.h"
#include "gwn/acceleration/tree_terms.h"
#include "gwn/surfaces/mesh/mesh_surface.h"
#include "gwn/winding_number.h"
#include "tests/support/referees.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

/// A ring of `around` × `across` quadrilaterals, with a share of its triangles missing. Unless `jitter` and `shrink`
/// are 0, each triangle has its own corners, which are moved at random and towards its middle.
TriangleMesh tattered_ring(int around, int across, double missing, double jitter, double shrink = 0) {
    std::mt19937 random(7);
    std::uniform_real_distribution<double> share;
    const auto at = [&](int i, int j) {
        const double u = 2 * std::numbers::pi * (i % around) / around;
        const double v = 2 * std::numbers::pi * (j % across) / across;
        const Vec3 flat((1 + 0.4 * std::cos(v)) * std::cos(u), (1 + 0.4 * std::cos(v)) * std::sin(u),
                        0.4 * std::sin(v));
        return Vec3(Eigen::AngleAxisd(0.6, Vec3::UnitX()) * flat);
    };
    TriangleMesh mesh;
    for (int k = 0; k < 2 * around * across; ++k) {
        const auto [i, j] = std::div(k / 2, across);
        const std::array corners{at(i, j), at(i + 1, j + k % 2), at(i + 1 - k % 2, j + 1)};
        if (share(random) >= missing) {
            const std::size_t first = mesh.vertices.size();
            mesh.triangles.push_back(make_triangle(first, first + 1, first + 2));
            for (const Vec3& corner : corners) {
                const Vec3 move{share(random), share(random), share(random)};
                mesh.vertices.emplace_back(corner + jitter * move +
                                           shrink * ((corners[0] + corners[1] + corners[2]) / 3 - corner));
            }
        }
    }
    return welded(mesh);
}

/// A cone whose wavy rim has very many edges.
TriangleMesh wavy_funnel() {
    constexpr std::uint32_t edges = 1500;
    TriangleMesh mesh{{{0, 0, -1}}, {}};
    for (std::uint32_t i = 0; i < edges; ++i) {
        const double angle = 2 * std::numbers::pi * i / edges;
        mesh.vertices.emplace_back(std::cos(angle), std::sin(angle),
                                   0.3 * std::sin(5 * angle) + 0.02 * std::cos(90 * angle));
        mesh.triangles.push_back({0, 1 + (i + 1) % edges, 1 + i});
    }
    return mesh;
}

std::vector<TriangleMesh> long_bounded_meshes() {
    std::mt19937 random(1);
    TriangleMesh tangle{random_controls(random, 300), {}};
    for (std::uint32_t i = 0; i < 300; i += 3) {
        tangle.triangles.push_back({i, i + 1, i + 2});
    }
    return {tattered_ring(40, 16, 0.15, 0),
            tattered_ring(30, 12, 0, 1e-3),
            tattered_ring(30, 12, 0.3, 0.03),
            tattered_ring(30, 12, 0, 0, 0.2),
            wavy_funnel(),
            tangle};
}

double all_solid_angles(const TriangleMesh& mesh, const Vec3& point) {
    double sum = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        sum += triangle_winding(mesh.vertices[a], mesh.vertices[b], mesh.vertices[c], point);
    }
    return sum;
}

std::array<std::vector<double>, 3> even_ticks(const Box3& box, int count) {
    std::array<std::vector<double>, 3> ticks;
    for (int i = 0; i < 3 * count; ++i) {
        const int axis = i / count;
        ticks[axis].push_back(box.min()[axis] + (i % count + 0.5) / count * box.sizes()[axis]);
    }
    return ticks;
}

/// Counts the columns whose inside samples are not those of evaluating every edge at every sample.
int wrong_columns(const gwn::OrientedSurface& surface, const Box3& box, int count) {
    const auto ticks = even_ticks(box, count);
    const gwn::Lattice lattice{gwn::Ticks(ticks[0]), gwn::Ticks(ticks[1]), gwn::Ticks(ticks[2])};
    gwn::LatticeWinding winding(surface, lattice);
    gwn::Runs fast;
    gwn::Runs plain;
    int wrong = 0;
    for (int column = 0; column < lattice.columns(); ++column) {
        winding.inside(column, fast);
        gwn::threshold(winding.values(column), plain);
        wrong += gwn::subtract(fast, plain).empty() && gwn::subtract(plain, fast).empty() ? 0 : 1;
    }
    return wrong;
}

}  // namespace

class LongBoundaryTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void inside_equals_the_plain_evaluation_at_every_voxel() {
        for (const TriangleMesh& mesh : long_bounded_meshes()) {
            const gwn::OrientedSurface surface = gwn::make_oriented_surface(mesh);
            QVERIFY(surface.indexed_boundary().is_long());
            QCOMPARE(wrong_columns(surface, surface.bounds(), 51), 0);
            // A small region, with most of the boundary above, below and beside it.
            const Vec3 corner = mesh.vertices[mesh.vertices.size() / 2];
            QCOMPARE(wrong_columns(surface, {corner.array() - 0.1, corner.array() + 0.11}, 35), 0);
        }
    }

    void voxels_on_the_faces_and_holes_of_an_aligned_soup_are_right() {
        TriangleMesh boxes;
        for (int i = 0; i < 125; ++i) {
            const Vec3 low = 4 * Eigen::Vector3i(i % 5, i / 5 % 5, i / 25).cast<double>();
            const TriangleMesh box = box_mesh(low, low.array() + 2);
            for (int k = 0; k < 12; ++k) {
                const std::size_t first = boxes.vertices.size();
                std::ranges::for_each(box.triangles[k],
                                      [&](std::uint32_t corner) { boxes.vertices.push_back(box.vertices[corner]); });
                if (k / 2 != i % 6) {
                    boxes.triangles.push_back(make_triangle(first, first + 1, first + 2));
                }
            }
        }
        const gwn::OrientedSurface surface = gwn::make_oriented_surface(welded(boxes));
        QCOMPARE(wrong_columns(surface, {Vec3::Constant(-0.25), Vec3::Constant(18.25)}, 37), 0);
    }

    void minus_a_half_is_inside_for_the_nonzero_fill() {
        TriangleMesh box = box_mesh(Vec3::Zero(), Vec3::Ones());
        std::erase_if(box.triangles, [&](const Triangle& corners) {
            return std::ranges::all_of(corners, [&](std::uint32_t corner) { return box.vertices[corner].z() == 1; });
        });
        std::ranges::for_each(box.triangles, [](Triangle& corners) { std::swap(corners[0], corners[1]); });
        const gwn::OrientedSurface surface = gwn::make_oriented_surface(box);
        const std::array across{0.4};
        const std::array heights{-0.5, 0.5, 1.0, 1.5};
        gwn::LatticeWinding winding(surface, {gwn::Ticks(across), gwn::Ticks(across), gwn::Ticks(heights)});
        gwn::Runs runs;
        winding.inside(0, runs, true);
        QVERIFY(runs.size() == 1 && runs[0].begin == 1 && runs[0].end == 3);
    }

    void the_full_accuracy_holds_far_from_the_origin() {
        TriangleMesh mesh = tattered_ring(40, 16, 0.15, 0);
        std::ranges::for_each(mesh.vertices, [](Vec3& vertex) { vertex.array() += 1e8; });
        const gwn::OrientedSurface surface = gwn::make_oriented_surface(mesh);
        const std::vector<Vec3> points = random_points(surface.bounds(), 40'000);
        std::vector<double> terms(points.size());
        std::vector<double> exact(points.size());
        surface.indexed_boundary().terms(points, gwn::full_accuracy, terms);
        surface.indexed_boundary().direct_terms(points, exact);
        for (std::size_t i = 0; i < points.size(); ++i) {
            VERIFY_NEAR(terms[i], exact[i], gwn::full_accuracy);
        }
    }

    void scattered_points_are_within_their_accuracy_and_on_the_right_side() {
        for (const TriangleMesh& mesh : long_bounded_meshes()) {
            const gwn::OrientedSurface surface = gwn::make_oriented_surface(mesh);
            const std::vector<Vec3> points = random_points(surface.bounds(), 40'000);
            std::vector<double> values(points.size());
            for (const double accuracy : {1e-9, 1e-6, 1e-3, 0.1}) {
                winding_numbers(surface, points, {gwn::Method::one_shot, accuracy}, values);
                for (std::size_t i = 0; i < points.size(); i += 97) {
                    const double exact = all_solid_angles(mesh, points[i]);
                    VERIFY_NEAR(values[i], exact, accuracy);
                    QCOMPARE(gwn::is_inside(values[i]), gwn::is_inside(exact));
                }
            }
        }
    }

    void each_error_is_within_its_bound() {
        for (const TriangleMesh& mesh : long_bounded_meshes()) {
            const gwn::OrientedSurface surface = gwn::make_oriented_surface(mesh);
            const gwn::IndexedBoundary& boundary = surface.indexed_boundary();
            const std::vector<Vec3> points = random_points(surface.bounds(), 20'000);
            std::vector<double> exact(points.size());
            std::vector<double> terms(points.size());
            std::vector<double> errors(points.size());
            boundary.direct_terms(points, exact);
            double largest = 0;
            for (const double tolerance : {1e-4, 0.02, 0.3}) {
                gwn::estimate_terms(boundary.tree(tolerance), points, tolerance, terms, errors);
                QVERIFY(std::ranges::max(errors) <= tolerance);
                largest = std::max(largest, std::ranges::max(errors));
                for (std::size_t i = 0; i < points.size(); ++i) {
                    VERIFY_NEAR(terms[i], exact[i], errors[i] + 1e-9);
                }
            }
            QVERIFY2(largest > 0, "nothing was approximated");
        }
    }

    void pairing_leaves_a_soup_a_hundredth_of_its_area() {
        const gwn::Paths paths =
            gwn::to_paths(gwn::make_oriented_surface(tattered_ring(30, 12, 0, 5e-4)).boundary(), 1);
        const auto area = [](const gwn::Paths& own) { return gwn::BoundaryTree(own, 1).nodes().front().area; };
        QVERIFY(area(gwn::with_paired_edges(paths)) < area(paths) / 100);
    }

    void the_error_factor_covers_the_fit_of_any_samples() {
        for (const int order : {2, 9, gwn::LocalExpansion::highest_order}) {
            const std::size_t count = gwn::LocalExpansion::directions(order).size();
            for (const Vec3& point : {Vec3(0, 0, 1), Vec3(1, 0, 0), Vec3(0.36, 0.48, 0.8)}) {
                double most = 0;
                for (std::size_t i = 0; i < count; ++i) {
                    std::vector<double> samples(count);
                    samples[i] = 1;
                    most += std::abs(gwn::LocalExpansion::fit(order, Vec3::Zero(), 1, samples).at(point));
                }
                QVERIFY(1 + most <= gwn::LocalExpansion::error_factor(order));
            }
        }
    }

    void the_kernels_match_their_references_on_every_vector_unit() {
        const auto charge = [](const Vec3& point) { return 1 / (point - Vec3(4, 5, -3)).norm(); };
        const Vec3 centre(1, 0, 0);
        std::vector<double> samples;
        std::ranges::for_each(gwn::LocalExpansion::directions(14),
                              [&](const Vec3& to) { samples.push_back(charge(centre + to)); });
        const auto expansion = gwn::LocalExpansion::fit(14, centre, 1, samples);
        const gwn::Multipole far{{3, 2, 1}, {0.1, 0.2, -0.3}, {0.4, -0.1, -0.3}, {0.2, 0.5, -0.7}};
        const std::array multipoles{&far, &far};
        const std::vector<Vec3> points = random_points({centre.array() - 0.5, centre.array() + 0.5}, 21);
        std::vector<double> local(points.size());
        std::vector<double> distant(points.size());
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            expansion_terms(expansion, points, local);
            gwn::multipole_terms(multipoles, points, distant);
            for (std::size_t i = 0; i < points.size(); ++i) {
                VERIFY_NEAR(local[i], charge(points[i]), 1e-12);
                VERIFY_NEAR(local[i], expansion.at(points[i]), 1e-14);
                VERIFY_NEAR(distant[i], 2 * far.at(points[i]), 1e-14);
            }
        }
    }
};

SOAPWIRE_SUITE(LongBoundaryTest);

}  // namespace soapwire::test

#include "long_boundary_test.moc"
