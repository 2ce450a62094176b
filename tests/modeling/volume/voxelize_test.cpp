#include <tbb/task_arena.h>

#include "modeling/io/read.h"
#include "modeling/network/join.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class VoxelizeTest : public QObject {
    Q_OBJECT

private slots:
    void flat_faced_solids_are_exact_data() {
        QTest::addColumn<double>("scale");
        QTest::addColumn<double>("offset");
        QTest::newRow("as drawn") << 1.0 << 0.0;
        QTest::newRow("tiny") << 1e-5 << 0.0;
        QTest::newRow("far away") << 1.0 << 1e6;
    }

    void flat_faced_solids_are_exact() {
        QFETCH(double, scale);
        QFETCH(double, offset);
        const auto voxels = [&](const Sketch& sketch, int resolution) {
            const Solid solid =
                make_solid(join(moved(sketch, Eigen::Translation3d(Vec3::Constant(offset)) * Eigen::Scaling(scale))));
            return voxelize(solid, Grid::around(solid.bounds(), resolution));
        };
        QCOMPARE(voxels(unit_cube(), 10).count(), 1000);
        // At odd resolutions, lines run through corners and edges, and centres lie on faces.
        for (const int n : {8, 9, 15, 22, 33}) {
            QCOMPARE(count_wrong(voxels(l_prism(), n), [&](int i, int j, int) { return 2 * std::min(i, j) + 1 <= n; }),
                     0);
            const auto in_octahedron = [&](int i, int j, int k) {
                return std::abs(2 * i + 1 - n) + std::abs(2 * j + 1 - n) + std::abs(2 * k + 1 - n) <= n;
            };
            QCOMPARE(count_wrong(voxels(octahedron(), n), in_octahedron), 0);
        }
    }

    void a_flat_hole_is_closed_by_the_winding_number() {
        LoopOptions options;
        for (std::size_t loop = 0; loop < 6; ++loop) {
            options.open = {LoopId{loop}};
            const Solid solid = make_solid(join(unit_cube()), options);
            const Grid grid = Grid::around({Vec3::Constant(-1), Vec3::Constant(2)}, 12);
            const auto in_cube = [&](int i, int j, int k) { return solid.bounds().contains(centre_of(grid, i, j, k)); };
            QCOMPARE(count_wrong(voxelize(solid, grid), in_cube), 0);
        }
    }

    void the_number_of_threads_changes_nothing() {
        LoopOptions options;
        options.open = {LoopId{0}, LoopId{40}};
        const auto field = [&](int threads) {
            std::vector<float> values;
            tbb::task_arena(threads).execute([&] {
                const Solid solid = make_solid(read_network(example("boat.obj")), options);
                sample_field(solid, Grid::around(solid.bounds(), 60), [&](const FieldSlab& slab) {
                    values.insert(values.end(), slab.values.begin(), slab.values.end());
                });
            });
            return values;
        };
        QVERIFY(field(1) == field(2));
    }

    void slices_and_fields_equal_single_points() {
        LoopOptions options;
        options.open = {LoopId{3}};
        const Solid solid = make_solid(join(torus(6, 4).sketch), options);
        const Grid grid = Grid::around(solid.bounds(), 19);
        for (int axis = 0; axis < 3; ++axis) {
            const Slice plane = slice(solid, grid, axis, 0.3);
            for (int a = 0; a < grid.shape[plane.first_axis()]; ++a) {
                for (int b = 0; b < grid.shape[plane.second_axis()]; ++b) {
                    Vec3 point = Vec3::Constant(0.3);
                    point[plane.first_axis()] = grid.centre(plane.first_axis(), a);
                    point[plane.second_axis()] = grid.centre(plane.second_axis(), b);
                    VERIFY_NEAR(plane.value(a, b), winding_number(solid, point), 1e-12);
                }
            }
        }
        const auto by_point = [&](int i, int j, int k) {
            return winding_number(solid, centre_of(grid, i, j, k)) >= 0.5;
        };
        QCOMPARE(count_wrong(voxelize(solid, grid), by_point), 0);
        QCOMPARE(count_wrong(sample_field(solid, grid, [](const FieldSlab&) {}), by_point), 0);
    }

    void progress_can_cancel() {
        const Solid solid = make_solid(join(unit_cube()));
        const SampleOptions options{Method::one_shot, [](double) { throw Error("cancelled"); }};
        VERIFY_ERROR(voxelize(solid, Grid::around(solid.bounds(), 64), options), "cancelled");
    }
};

SOAPWIRE_SUITE(VoxelizeTest);

}  // namespace soapwire::test

#include "voxelize_test.moc"
