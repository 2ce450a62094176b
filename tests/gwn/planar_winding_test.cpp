#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

class OutlineTest : public QObject {
    Q_OBJECT

private slots:
    void rows_equal_recursive_bisection() {
        std::mt19937 random(1);
        std::vector<double> x;
        for (int i = -18; i <= 18; ++i) {
            x.push_back(i / 17.3);
        }
        std::vector<double> values(x.size());
        for (int i = 0; i < 100; ++i) {
            std::array<Vec2, 4> cubic;
            std::ranges::transform(random_controls(random, 4), cubic.begin(),
                                   [](const Vec3& p) { return Vec2(p.head<2>()); });
            const gwn::PlanarWinding outline(std::vector<gwn::PlanarCurve>{{{cubic.begin(), cubic.end()}}});
            // The rays through the ends too.
            for (const double y : {-0.31, 0.0, 0.42, cubic[0].y(), cubic[3].y()}) {
                outline.row(gwn::Ticks(x), y, values);
                for (std::size_t k = 0; k < x.size(); ++k) {
                    VERIFY_NEAR(values[k], bisected_winding(cubic, {x[k], y}, 1e-14), 1e-12);
                }
            }
        }
    }

    void a_turn_from_x_towards_y_is_positive() {
        const gwn::PlanarWinding quarter(std::vector<gwn::PlanarCurve>{{{{1, 0}, {1, 1}, {0, 1}}, std::sqrt(0.5)}});
        VERIFY_NEAR(quarter.winding_number({0, 0}), 0.25, 1e-15);
        // The angles on a circle's arc are half that at its centre.
        VERIFY_NEAR(quarter.winding_number((1 - 1e-12) * Vec2(0.6, 0.8)), 0.625, 1e-11);
        VERIFY_NEAR(quarter.winding_number((1 + 1e-12) * Vec2(0.6, 0.8)), -0.375, 1e-11);
    }
};

SOAPWIRE_SUITE(OutlineTest);

}  // namespace soapwire::test

#include "planar_winding_test.moc"
