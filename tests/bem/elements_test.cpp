#include <hwy/targets.h>

#include <numbers>

#include "bem/harmonic_map.h"
#include "tests/support/referees.h"
#include "tests/support/test.h"

namespace soapwire::bem {

class ElementsTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void every_vector_target_equals_the_scalar_code() {
        Polygon nodes;
        for (const Vec3& point : test::random_points({Vec3::Zero(), Vec3::Ones()}, 45)) {
            nodes.emplace_back(point.head<2>());
        }
        const Elements elements(nodes);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const Vec3& point : test::random_points({Vec3::Constant(-1), Vec3::Constant(2)}, 100, 2)) {
                std::vector<double> fast(2 * elements.stride);
                std::vector<double> plain(2 * elements.stride);
                element_terms(elements, point.head<2>(), fast.data());
                plain_element_terms(elements, point.head<2>(), plain.data());
                for (std::size_t i = 0; i < fast.size(); ++i) {
                    VERIFY_NEAR(fast[i], plain[i], 1e-12);
                }
            }
        }
    }

    void a_domain_with_a_hole_gives_the_logarithm() {
        const auto exact = [](const Vec2& point) {
            return Vec3(std::log(point.norm()), point.x() / point.squaredNorm(), point.y());
        };
        double before = 0.1;
        for (const int count : {45, 90, 180}) {
            Region region(2);
            std::vector<std::vector<Vec3>> values(2);
            for (int i = 0; i < 2 * count; ++i) {
                const double angle = (i < count ? 2 : -2) * std::numbers::pi * i / count;
                values[i / count].push_back(exact(
                    region[i / count].emplace_back((i < count ? 0.5 : 0.2) * Vec2(std::cos(angle), std::sin(angle)))));
            }
            const SurfacePoint point = HarmonicMap(region, values).at({0.3, 0.1});
            const double error = (point.position - exact({0.3, 0.1})).norm();
            QVERIFY(error < before / 3);
            VERIFY_NEAR(point.derivative(0, 0), 3, 0.02);
            before = error;
        }
    }

    void every_vector_target_assembles_the_same_rows() {
        for (const int count : {45, 48}) {
            Polygon nodes;
            for (const Vec3& point : test::random_points({Vec3::Zero(), Vec3::Ones()}, count)) {
                nodes.emplace_back(point.head<2>());
            }
            const SideTable sides(nodes, test::random_points({Vec3::Zero(), Vec3::Ones()}, count, 2));
            for (const auto target : hwy::SupportedAndGeneratedTargets()) {
                hwy::SetSupportedTargetsForTest(target);
                for (int own = 0; own < count; ++own) {
                    Eigen::VectorXd fast(sides.elements.stride);
                    Eigen::VectorXd plain(sides.elements.stride);
                    const Vec3 sum = assemble_row(sides, own, fast.data());
                    VERIFY_NEAR((sum - plain_assemble_row(sides, own, plain.data())).norm(), 0, 1e-11);
                    VERIFY_NEAR((fast - plain).head(count).norm(), 0, 1e-11);
                }
            }
            hwy::SetSupportedTargetsForTest(0);
        }
    }
};

SOAPWIRE_SUITE(ElementsTest);

}  // namespace soapwire::bem

#include "elements_test.moc"
