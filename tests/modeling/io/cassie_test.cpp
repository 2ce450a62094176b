#include "modeling/io/read.h"
#include "tests/support/json_text.h"
#include "tests/support/test.h"

namespace soapwire::test {

class CassieTest : public QObject {
    Q_OBJECT

private slots:
    void strokes_are_read_in_order() {
        QCOMPARE(read_sketch(scratch_file("a.curves", "v 2\n0 0 0\n1 2E-01 0\nv 1\n5 5 5\n")).strokes,
                 (std::vector<Polyline>{{{0, 0, 0}, {1, 0.2, 0}}, {{5, 5, 5}}}));
        VERIFY_ERROR(read_sketch(scratch_file("a.curves", "v 1\n0 0 0\n1 1 1\n")), "a.curves:3: expected \"v\"");
    }

    void a_graphs_segments_end_on_their_nodes() {
        const Network network = read_network(scratch_file(
            "a.json",
            json_text("{'nodes': [{'id': 7, 'position': [0, 0, 0]}, {'id': 3, 'position': [3, 0, 0]}],"
                      "'segments': [{'nodes': [3, 7], 'ctrl_pts': [[[0.001, 0, 0], [1, 2, 0], [2, 2, 0], [3, 0, 0]]]},"
                      "{'nodes': [7, 3], 'ctrl_pts': [[[0, 0, 0], [1, -1, 0]], [[1, -1, 0], [3, 0, 0.001]]]}]}")));
        QCOMPARE(network.junctions, (std::vector<Vec3>{{0, 0, 0}, {3, 0, 0}}));
        VERIFY_NEAR(network.bounds().max().y(), 1.5, 1e-12);
        QCOMPARE(network.curves.at(1).points.size(), 3U);
    }

    void damage_is_named() {
        const auto read = [](std::string_view text) { read_sketch(scratch_file("bad.json", text)); };
        VERIFY_ERROR(read("{\n\"nodes\": [,"), "bad.json:2: not valid JSON");
        VERIFY_ERROR(read("[]"), "not a sketch graph");
        VERIFY_ERROR(read(json_text("{'nodes': [], 'segments': [{'nodes': [1, 2], 'ctrl_pts': []}]}")),
                     "segment 0: there is no node \"1\"");
    }
};

SOAPWIRE_SUITE(CassieTest);

}  // namespace soapwire::test

#include "cassie_test.moc"
