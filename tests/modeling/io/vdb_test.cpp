#include <openvdb/openvdb.h>

#include "modeling/io/volumes/vdb.h"
#include "modeling/io/volumes/volume_export.h"
#include "modeling/network/join.h"
#include "modeling/volume/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

openvdb::FloatGrid::Ptr written_and_read(VdbWriter& writer) {
    openvdb::initialize();
    OutputFile file(scratch("a.vdb"));
    writer.write(file.stream());
    file.commit();
    openvdb::io::File reader(file.path());
    reader.open(false);
    return openvdb::gridPtrCast<openvdb::FloatGrid>(reader.readGrid("density"));
}

}  // namespace

class VdbTest : public QObject {
    Q_OBJECT

private slots:
    void openvdb_reads_the_same_voxels_in_the_same_place() {
        for (const double scale : {1.0, 1e-5, 1e-12}) {
            const Solid solid =
                make_solid(join(moved(l_prism(), Eigen::Scaling(scale) * Eigen::Translation3d(3, -7, 1))));
            const Grid grid = Grid::around(solid.bounds(), 45);
            const Volume volume = voxelize(solid, grid);
            VdbWriter writer(grid);
            writer.add(volume);
            const openvdb::FloatGrid::Ptr density = written_and_read(writer);
            QCOMPARE(density->getGridClass(), openvdb::GRID_FOG_VOLUME);
            QCOMPARE(static_cast<std::int64_t>(density->activeVoxelCount()), volume.count());
            QCOMPARE(count_wrong(volume,
                                 [&](int i, int j, int k) {
                                     return density->tree().getValue({i, j, k}) == 1;
                                 }),
                     0);
            const openvdb::Vec3d place = density->indexToWorld(openvdb::Coord(4, 30, 11));
            VERIFY_NEAR((Vec3(place.asPointer()) - centre_of(grid, 4, 30, 11)).norm(), 0, 1e-12 * scale);
            VERIFY_NEAR(density->worldToIndex(place).y(), 30, 1e-9);
        }
    }

    void a_field_keeps_its_values() {
        LoopOptions options;
        options.open = {LoopId{0}};
        const Solid solid = make_solid(join(unit_cube()), options);
        const Grid grid = Grid::around(solid.bounds(), 11);
        VdbWriter writer(grid);
        sample_field(solid, grid, [&](const FieldSlab& slab) { writer.add(slab); });
        VERIFY_NEAR(written_and_read(writer)->tree().getValue({5, 5, 5}), 5.0 / 6, 1e-7);
    }

    void large_volumes_and_fields_are_read_back_lazily() {
        const Solid solid =
            make_solid(ImportedSurface(TriangleMesh(), std::vector<SurfaceDefinition>{{lathe(meridian(1))}}));
        for (const bool field : {false, true}) {
            // Long enough for several upper nodes, or wide enough for full lower ones.
            for (const Grid& grid :
                 {Grid{{-0.1, -0.1, -1.1}, 2.5e-4, {9, 20, 4700}}, Grid::around(solid.bounds(), field ? 50 : 610)}) {
                OutputFile file(scratch("a.vdb"));
                const Volume volume = write_volume(file, solid, grid, {field, {}});
                file.commit();
                openvdb::io::File reader(file.path());
                reader.open(true);
                const auto density = openvdb::gridPtrCast<openvdb::FloatGrid>(reader.readGrid("density"));
                const auto values = density->getConstAccessor();
                QVERIFY(field || static_cast<std::int64_t>(density->activeVoxelCount()) == volume.count());
                for (const Vec3& point : random_points(grid.bounds(), 3000)) {
                    const Eigen::Vector3i at = ((point - grid.origin) / grid.voxel_size).cast<int>();
                    const double expected = winding_number(solid, centre_of(grid, at.x(), at.y(), at.z()));
                    VERIFY_NEAR(values.getValue({at.x(), at.y(), at.z()}), field ? expected : gwn::is_inside(expected),
                                1e-6);
                }
            }
        }
    }

    void a_level_set_has_the_distance_to_a_sphere() {
        const Solid ball =
            make_solid(ImportedSurface(TriangleMesh(), std::vector<SurfaceDefinition>{{lathe(meridian(2))}}));
        const Grid grid = Grid::around(ball.bounds(), 56);
        OutputFile file(scratch("a.vdb"));
        write_volume(file, ball, grid, {false, {}, [] {}, true});
        file.commit();
        openvdb::initialize();
        openvdb::io::File reader(file.path());
        reader.open(false);
        const auto surface = openvdb::gridPtrCast<openvdb::FloatGrid>(reader.readGrid("surface"));
        QCOMPARE(surface->getGridClass(), openvdb::GRID_LEVEL_SET);
        const auto values = surface->getConstAccessor();
        for (const openvdb::Coord& at : openvdb::CoordBBox(-9, -9, -9, 65, 65, 65)) {
            const double distance = (Vec3(surface->indexToWorld(at).asPointer()).norm() - 1) / grid.voxel_size;
            VERIFY_NEAR(values.getValue(at) / grid.voxel_size, std::clamp(distance, -3.0, 3.0), 0.02);
            QVERIFY(std::abs(std::abs(distance) - 3) < 0.02 || values.isValueOn(at) == (std::abs(distance) < 3));
        }
    }
};

SOAPWIRE_SUITE(VdbTest);

}  // namespace soapwire::test

#include "vdb_test.moc"
