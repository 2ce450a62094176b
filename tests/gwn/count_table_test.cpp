#include "gwn/acceleration/count_table.h"

#include "modeling/io/read.h"
#include "modeling/surfacing/solid.h"
#include "tests/support/referees.h"
#include "tests/support/shapes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

class CountTableTest : public QObject {
    Q_OBJECT

private slots:
    void it_has_the_counts_of_the_rays_for_most_points() {
        LoopOptions options;
        options.open = {LoopId{0}, LoopId{7}};
        const ImportedSurface bowl(tessellate(lathe(meridian(1)).surface(), 30));
        for (const Solid& solid :
             {make_solid(read_network(example("boat.obj")), options), make_solid(ImportedSurface(bowl.flipped()))}) {
            const gwn::CountTable table(*solid.surface);
            int known = 0;
            for (const Vec3& point : random_points(solid.bounds(), 100'000)) {
                if (const std::optional<int> count = table.at(point)) {
                    QVERIFY(count == solid.surface->count_above(point));
                    ++known;
                }
            }
            QVERIFY(known > 70'000);
        }
    }
};

SOAPWIRE_SUITE(CountTableTest);

}  // namespace soapwire::test

#include "count_table_test.moc"
