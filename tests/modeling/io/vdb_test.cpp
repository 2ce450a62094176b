#include <openvdb/openvdb.h>

#include "modeling/io/files.h"
#include "modeling/io/vdb.h"
#include "modeling/network/join.h"
#include "modeling/scene/voxelize.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

openvdb::FloatGrid::Ptr written_and_read(VdbWriter& writer) {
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
};

SOAPWIRE_SUITE(VdbTest);

}  // namespace soapwire::test

#include "vdb_test.moc"
