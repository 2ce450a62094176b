#include <numbers>

#include "gwn/reference/arrangement.h"
#include "tests/support/referees.h"
#include "tests/support/test.h"

namespace soapwire::gwn {

class ArrangementTest : public QObject {
    Q_OBJECT

private slots:
    void an_octant_is_an_eighth_of_the_sphere() {
        std::vector<Region> regions =
            spherical_regions({{Vec3(1, 0, 0), Vec3(0, 0, -1), Vec3(0, 1, 0)}}, Vec3::Zero(), 0);
        QCOMPARE(regions.size(), 2U);
        std::ranges::sort(regions, {}, &Region::area);
        VERIFY_NEAR(regions[0].area, std::numbers::pi / 2, 1e-11);
        QCOMPARE(regions[0].count, 1);
        QCOMPARE(regions[1].count, 0);
    }

    void tangled_polygons_give_the_solid_angle_of_their_cone() {
        const Box3 box(Vec3::Constant(-1), Vec3::Constant(1));
        const Boundary boundary{test::random_points(box, 17, 1), test::random_points(box, 5, 2)};
        for (const Vec3& point : test::random_points(box, 40, 3)) {
            double expected = 0;
            for (const std::vector<Vec3>& polygon : boundary) {
                for (std::size_t i = 0; i < polygon.size(); ++i) {
                    expected += test::triangle_winding(polygon[i], polygon[(i + 1) % polygon.size()],
                                                       point - Vec3::UnitZ(), point);
                }
            }
            VERIFY_NEAR(mean_count(spherical_regions(boundary, point, 0)), expected, 1e-10);
        }
    }
};

SOAPWIRE_SUITE(ArrangementTest);

}  // namespace soapwire::gwn

#include "arrangement_test.moc"
