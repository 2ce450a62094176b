#include "bem/biharmonic.h"

#include <hwy/targets.h>

#include <numbers>

#include "tests/support/referees.h"
#include "tests/support/test.h"

namespace soapwire::bem {
namespace {

/// Three biharmonic functions, of which only the last is harmonic.
Vec3 known_biharmonic(const Vec2& point) {
    const double x = point.x();
    const double y = point.y();
    return {x * std::exp(2 * x) * std::cos(2 * y), point.squaredNorm() * x * y + y * y, x * x - y * y};
}

Polygon oval(int count) {
    Polygon nodes;
    for (int i = 0; i < count; ++i) {
        const double angle = 2 * std::numbers::pi * i / count;
        nodes.emplace_back(0.5 * std::cos(angle), 0.35 * std::sin(angle));
    }
    return nodes;
}

Eigen::MatrixXd solve_known(const Polygon& nodes) {
    const auto count = std::ssize(nodes);
    Eigen::MatrixXd values(count, 3);
    Eigen::MatrixXd fluxes(count, 3);
    for (Eigen::Index j = 0; j < count; ++j) {
        const Vec2 step = nodes[(j + 1) % count] - nodes[j];
        const Vec2 middle = nodes[j] + step / 2;
        const Vec2 nudge = 1e-6 * Vec2(step.y(), -step.x()).normalized();
        values.row(j) = known_biharmonic(nodes[j]);
        fluxes.row(j) = (known_biharmonic(middle + nudge) - known_biharmonic(middle - nudge)) / 2e-6;
    }
    return BiharmonicSystem(nodes).solve(values, fluxes);
}

std::vector<Vec3> places_in_oval() {
    return test::random_points({Vec3(-0.3, -0.2, 0), Vec3(0.3, 0.2, 0)}, 50);
}

}  // namespace

class BiharmonicTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void twice_the_elements_at_least_halve_the_error() {
        double before = 0.1;
        for (const int count : {32, 64, 128, 256}) {
            const BiharmonicMap map(oval(count), solve_known(oval(count)));
            double error = 0;
            for (const Vec3& place : places_in_oval()) {
                error = std::max(error, (map.at(place.head<2>())->position - known_biharmonic(place.head<2>())).norm());
            }
            QVERIFY2(error < before / 2, qPrintable(QString::number(error)));
            before = error;
        }
        QVERIFY(before < 1e-3);
    }

    void every_vector_target_equals_the_plain_rows() {
        const Polygon nodes = oval(45);
        const Eigen::MatrixXd data = solve_known(nodes);
        const BiharmonicSystem system(nodes);
        const BiharmonicMap map(nodes, data);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (const Vec3& place : places_in_oval()) {
                const Eigen::MatrixXd plain = Eigen::MatrixXd(system.rows_at(place.head<2>())) * data;
                const SurfacePoint fast = *map.at(place.head<2>());
                for (int i = 0; i < 3; ++i) {
                    VERIFY_NEAR(fast.position[i], plain(0, i), 1e-10);
                    VERIFY_NEAR(fast.derivative(i, 0), plain(1, i), 1e-9);
                    VERIFY_NEAR(fast.derivative(i, 1), plain(2, i), 1e-9);
                }
            }
            QVERIFY(!map.at({0.6, 0}));
        }
    }
};

SOAPWIRE_SUITE(BiharmonicTest);

}  // namespace soapwire::bem

#include "biharmonic_test.moc"
