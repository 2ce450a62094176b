#include <numbers>

#include "geometry/curve_sampling.h"
#include "tests/support/test.h"

namespace soapwire::test {

class SamplingTest : public QObject {
    Q_OBJECT

private slots:
    void a_rational_spline_follows_its_circle_to_the_tolerance() {
        const Spline quarter{2, {{1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, {1, std::numbers::sqrt2 / 2, 1}, {0, 0, 0, 1, 1, 1}};
        for (const double tolerance : {1e-2, 1e-5}) {
            const Polyline points = sample_spline(quarter, tolerance);
            QVERIFY(points.size() < 3 / std::sqrt(tolerance));
            for (std::size_t i = 1; i < points.size(); ++i) {
                VERIFY_NEAR(points[i].norm(), 1, 1e-14);
                VERIFY_NEAR((points[i] + points[i - 1]).norm() / 2, 1, tolerance);
            }
        }
    }

    void a_closed_spline_through_points_is_smooth_at_its_seam() {
        // On a square of radius 1 the periodic cubic is at 11/16 of (1, 1) half way along a side.
        const Spline spline = Spline::through({{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}}, true, {}, {});
        VERIFY_NEAR((sample_spline(spline, 1e-3, 0, std::numbers::sqrt2 / 2).back() - Vec3(11, 11, 0) / 16).norm(), 0,
                    1e-14);
        QCOMPARE(spline.points.front(), spline.points.back());
    }

    void an_open_spline_through_points_is_the_natural_one() {
        const Spline spline = Spline::through({{-1, 0, 0}, {0, 1, 0}, {1, 0, 0}}, false, {}, {});
        VERIFY_NEAR((sample_spline(spline, 1e-3, 0, std::numbers::sqrt2 / 2).back() - Vec3(-8, 11, 0) / 16).norm(), 0,
                    1e-14);
    }

    void faults_are_named() {
        VERIFY_CONTAINS((Spline{1, {{0, 0, 0}, {1, 0, 0}}, {}, {0, 1}}.fault()), "need 4 knots, not 2");
        VERIFY_CONTAINS((Spline{1, {{0, 0, 0}, {1, 0, 0}}, {}, {1, 1, 0, 0}}.fault()), "do not ascend");
        VERIFY_CONTAINS((Spline{1, {{0, 0, 0}, {1, 0, 0}}, {1, 0}, {0, 0, 1, 1}}.fault()), "positive weight");
    }
};

SOAPWIRE_SUITE(SamplingTest);

}  // namespace soapwire::test

#include "curve_sampling_test.moc"
