#include "modeling/volume/grid.h"
#include "tests/support/test.h"

namespace soapwire::gwn {

class GridTest : public QObject {
    Q_OBJECT

private slots:
    void takes_the_fewest_voxels_that_cover_the_bounds() {
        const Grid grid = Grid::around({Vec3(0.1, 0, 0), Vec3(0.4, 0.09, 0.1)}, 10);
        QCOMPARE(grid.shape, (std::array{10, 3, 4}));
        VERIFY_NEAR(grid.origin.x(), 0.1, 1e-15);
        VERIFY_NEAR(grid.origin.z(), -0.01, 1e-15);
        QCOMPARE(Grid::from_corner({Vec3(0, 0, 1), Vec3(1, 0, 2.1)}, 0.5).shape, (std::array{2, 1, 3}));
    }

    void refuses_what_it_cannot_represent() {
        VERIFY_ERROR(Grid::centred({Vec3::Zero(), Vec3::Ones()}, 1e-5), "32768");
        VERIFY_ERROR(Grid::around({Vec3::Constant(1e15), Vec3::Constant(1e15 + 1)}, 100), "too small");
    }
};

SOAPWIRE_SUITE(GridTest);

}  // namespace soapwire::gwn

#include "grid_test.moc"
