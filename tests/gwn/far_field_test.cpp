#include "tests/support/mesh_checks.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

class FarFieldTest : public QObject {
    Q_OBJECT

private slots:
    void interpolated_columns_are_within_a_millionth_and_on_the_same_side() {
        std::mt19937 random(1);
        TriangleMesh soup{random_controls(random, 300), {}};
        for (std::uint32_t i = 0; i < 300; i += 3) {
            soup.triangles.push_back({i, i + 1, i + 2});
        }
        TriangleMesh tray = box_mesh({-1, -1, -1}, {1, 1, 1});
        tray.triangles.resize(10);
        VERIFY_NEAR(worst_interpolation_error(soup), 0, 2e-7);
        VERIFY_NEAR(worst_interpolation_error(tray), 0, 2e-7);
    }
};

SOAPWIRE_SUITE(FarFieldTest);

}  // namespace soapwire::test

#include "far_field_test.moc"
