#include "modeling/network/join.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class JoinTest : public QObject {
    Q_OBJECT

private slots:
    void curves_that_meet_keep_their_positions() {
        const Network network = join(unit_cube());
        QCOMPARE(network.junctions.size(), 8U);
        QCOMPARE(network.curves.size(), 12U);
        for (std::size_t i = 0; i < 12; ++i) {
            QCOMPARE(network.curves[i].points, unit_cube().strokes[i]);
            QCOMPARE(network.curves[i].sources, std::vector{i});
        }
    }

    void a_stroke_is_split_where_another_shares_a_point() {
        const Network network = join({{{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {4, 0, 0}},
                                       {{1, 0, 0}, {1, 1, 0}},
                                       {{3, -1, 0}, {3, 1e-12, 0}, {3, 1, 0}}},
                                      {}});
        QCOMPARE(network.routes[0].size(), 3U);
        QCOMPARE(network.routes[2].size(), 2U);
        QCOMPARE(network.junctions.size(), 7U);
    }

    void a_stretch_drawn_twice_is_one_curve_with_two_sources() {
        const Network network =
            join({{{{0, 0, 0}, {1, 0, 0}, {2, 1, 0}, {3, 0, 0}}, {{3, 0, 0}, {2, 1, 0}, {1, 0, 0}}}, {}});
        QCOMPARE(network.curves.size(), 2U);
        QCOMPARE(network.curves[1].sources, (std::vector<std::size_t>{0, 1}));
        QCOMPARE(network.routes[1], (std::vector{Step{CurveId{1}, false}}));
    }

    void a_stroke_with_no_length_is_reported() {
        const Network network = join(together(unit_cube(), {{{{5, 5, 5}, {5, 5, 5}}, {}}, {}}));
        QCOMPARE(network.curves.size(), 12U);
        QCOMPARE(network.warnings, Warnings{"left out 2 curves with no length"});
    }
};

SOAPWIRE_SUITE(JoinTest);

}  // namespace soapwire::test

#include "join_test.moc"
