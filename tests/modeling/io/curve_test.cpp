#include <sstream>

#include "modeling/io/curves/curve.h"
#include "modeling/io/curves/cycle.h"
#include "modeling/io/read.h"
#include "modeling/loops/find_loops.h"
#include "modeling/network/join.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class CurveTest : public QObject {
    Q_OBJECT

private slots:
    void a_network_and_its_loops_come_back_bit_for_bit() {
        const Network network = join(torus(5, 4).sketch);
        const std::vector<Loop> loops = find_loops(network).loops;
        std::ostringstream curves;
        std::ostringstream cycles;
        write_curve(curves, network);
        write_cycle(cycles, loops);
        const Network again = read_network(scratch_file("a.CURVE", curves.str()));
        QVERIFY(std::ranges::equal(again.curves, network.curves, {}, &Curve::points, &Curve::points));
        QVERIFY(std::ranges::equal(read_cycle(scratch_file("a.cycle", cycles.str()), again), loops, {}, &Loop::steps,
                                   &Loop::steps));
    }

    void damage_is_named_with_its_line() {
        const auto read = [](std::string_view text) { read_sketch(scratch_file("bad.curve", text)); };
        VERIFY_ERROR(read(""), "bad.curve: the file is empty");
        VERIFY_ERROR(read("1\n999999999999 1 2\n0 0 0\n"), "bad.curve:3: the file ends");
        VERIFY_ERROR(read("1\n2 1 2\n0 0\n1 1 1\n"), "bad.curve:3: a point of curve 0 does not have three");
        VERIFY_ERROR(read("1\n2 1 2\n0 0 0\n1 x 1\n"), "bad.curve:4: expected a coordinate of curve 0, found \"x\"");
        VERIFY_ERROR(read("1\n2 1 2\n0 0 0\n1 1 1\n2 1 2\n"), "bad.curve:5: more data follows");
        VERIFY_ERROR(read("0\n"), "no curves");
    }

    void loops_that_do_not_fit_the_sketch_are_refused() {
        const auto read = [](std::string_view text) { read_cycle(scratch_file("bad.cycle", text), join(unit_cube())); };
        VERIFY_ERROR(read("1\n2\n0 1 0\n12 1 0\n"), "bad.cycle:4: there is no curve 12");
        VERIFY_ERROR(read("1\n2\n0 1 0\n2 1 0\n"), "bad.cycle:4: curve 2 does not start");
        VERIFY_ERROR(read("1\n2\n0 1 0\n1 1 0\n"), "does not close");
        VERIFY_ERROR(read("1\n1\n0 3 0\n"), "bad.cycle:3: a direction is 1");
    }

    void loops_may_number_the_strokes_of_a_sketch_that_was_split() {
        const Network network =
            join({{{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}, {{2, 0, 0}, {1, 2, 0}, {0, 0, 0}}, {{1, 0, 0}, {1, -1, 0}}}, {}});
        QCOMPARE(read_cycle(scratch_file("a.cycle", "1 2 0 1 0 1 1 0"), network).at(0).steps.size(), 3U);
    }
};

SOAPWIRE_SUITE(CurveTest);

}  // namespace soapwire::test

#include "curve_test.moc"
