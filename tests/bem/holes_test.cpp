#include "bem/holes.h"

#include <numbers>

#include "bem/span.h"
#include "bem/tessellation.h"
#include "tests/support/test.h"

namespace soapwire::bem {
namespace {

Patch unit_square() {
    return span(Rim({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}), {});
}

/// A level rectangle over the unit square, whose left side is at x = `left`.
std::vector<Rim> raised_hole(double left, double height) {
    return {Rim({{left, 0.31, height}, {left, 0.68, height}, {0.6, 0.68, height}, {0.6, 0.31, height}})};
}

}  // namespace

class HolesTest : public QObject {
    Q_OBJECT

private slots:
    void a_bent_patch_stays_between_the_heights_of_its_rims() {
        for (const double clearance : {0.2, 1e-2, 1e-4, 1e-6}) {
            const Patch patch = cut_holes(unit_square(), raised_hole(clearance, 0.1));
            for (const DomainVertex& vertex : tessellate_to_deviation(patch, 2e-3).vertices) {
                VERIFY_NEAR(vertex.position.z(), 0.05, 0.1);
            }
        }
    }

    void a_hole_is_near_within_thirty_degrees_from_the_rim() {
        const double highest = 0.2 * std::tan(std::numbers::pi / 6);
        QVERIFY(passes_near(unit_square(), raised_hole(0.2, 0.98 * highest), [] {}));
        QVERIFY(!passes_near(unit_square(), raised_hole(0.2, 1.02 * highest), [] {}));
    }
};

SOAPWIRE_SUITE(HolesTest);

}  // namespace soapwire::bem

#include "holes_test.moc"
