#include "gwn/runs.h"
#include "tests/support/test.h"

namespace soapwire::gwn {
namespace {

Runs runs_of(unsigned bits) {
    Runs runs;
    for (int i = 0; i < 8; ++i) {
        append(runs, {i, i + static_cast<int>((bits >> i) & 1U)});
    }
    return runs;
}

}  // namespace

class RunsTest : public QObject {
    Q_OBJECT

private slots:
    void set_operations_equal_those_on_bits() {
        for (unsigned a = 0; a < 128; ++a) {
            for (unsigned b = 0; b < 128; ++b) {
                QCOMPARE(unite(runs_of(a), runs_of(b)), runs_of(a | b));
                QCOMPARE(intersect(runs_of(a), runs_of(b)), runs_of(a & b));
                QCOMPARE(subtract(runs_of(a), runs_of(b)), runs_of(a & ~b));
            }
        }
    }

    void one_half_is_inside() {
        Runs runs;
        threshold(std::vector{0.5, 0.49, 2.0, 0.7, -1.0}, runs);
        QCOMPARE(runs, (Runs{{0, 1}, {2, 4}}));
    }
};

SOAPWIRE_SUITE(RunsTest);

}  // namespace soapwire::gwn

#include "runs_test.moc"
