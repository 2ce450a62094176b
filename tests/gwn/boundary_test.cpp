#include <hwy/targets.h>

#include <numbers>

#include "gwn/boundary.h"
#include "gwn/paths.h"
#include "tests/support/referees.h"
#include "tests/support/test.h"

namespace soapwire::gwn {

class BoundaryTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void every_vector_target_equals_the_scalar_code() {
        const Box3 box(Vec3::Constant(-1), Vec3::Constant(1));
        const Boundary boundary{test::random_points(box, 203, 1), test::random_points(box, 3, 2)};
        std::vector<double> heights(37);
        std::ranges::generate(heights, [z = -1.9]() mutable { return z += 0.1; });
        std::vector<Vec3> lines = test::random_points(box, 50, 3);
        lines.insert(lines.end(), {boundary[0][7], (boundary[1][0] + boundary[1][1]) / 2, Vec3(1e7, -3e6, 0)});
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            qInfo("%s", hwy::TargetName(target));
            for (const Vec3& line : lines) {
                BoundaryView view;
                view.look(boundary, 2, line.head<2>());
                std::vector<double> values(heights.size());
                boundary_term(view, heights, values);
                for (std::size_t k = 0; k < heights.size(); ++k) {
                    VERIFY_NEAR(values[k], plain_boundary_term(view, heights[k]), 1e-12);
                }
            }
        }
    }

    void scattered_points_equal_the_scalar_code_on_every_target() {
        const Box3 box(Vec3::Constant(-1), Vec3::Constant(1));
        Boundary boundary{{}, test::random_points(box, 45, 1), test::random_points(box, 3, 2)};
        for (int i = 0; i < 701; ++i) {
            const double turn = 2 * std::numbers::pi * i / 701;
            boundary[0].emplace_back(std::sin(2 * turn), std::cos(3 * turn), std::sin(5 * turn));
        }
        std::vector<Vec3> points = test::random_points(box, 301, 3);
        // Far away, and on lines that pass ever nearer to a vertex, from below and from above.
        for (int decade = 1; decade < 18; ++decade) {
            const double small = std::pow(0.1, decade);
            for (const Vec3& way : test::random_points(box, 8, decade)) {
                points.emplace_back(way / std::sqrt(small));
                for (const std::vector<Vec3>& polygon : boundary) {
                    points.emplace_back(polygon[decade % polygon.size()] + Vec3(small, small, 3).cwiseProduct(way));
                }
            }
        }
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            std::vector<double> values(points.size());
            boundary_terms(boundary, gwn::to_paths(boundary, gwn::unit_scale(2)), 2, points, values);
            for (std::size_t i = 0; i < points.size(); ++i) {
                BoundaryView view;
                view.look(boundary, 2, points[i].head<2>());
                VERIFY_NEAR(values[i], plain_boundary_term(view, points[i].z()), 2e-11);
            }
        }
    }

    void equals_the_solid_angle_of_a_cone_that_the_ray_misses() {
        const Box3 box(Vec3::Constant(-1), Vec3::Constant(1));
        const std::vector<Vec3> polygon = test::random_points(box, 12, 4);
        for (const Vec3& point : test::random_points(box, 200, 5)) {
            double expected = 0;
            for (std::size_t i = 0; i < polygon.size(); ++i) {
                expected += test::triangle_winding(polygon[i], polygon[(i + 1) % 12], point - Vec3::UnitZ(), point);
            }
            BoundaryView view;
            view.look({polygon}, 2, point.head<2>());
            VERIFY_NEAR(plain_boundary_term(view, point.z()), expected, 1e-12);
        }
    }
};

SOAPWIRE_SUITE(BoundaryTest);

}  // namespace soapwire::gwn

#include "boundary_test.moc"
