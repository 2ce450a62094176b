#include "modeling/io/read.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

std::filesystem::path ply(const std::string& format, const std::string& data) {
    return scratch_file("a.ply", "ply\nformat " + format +
                                     " 1.0\ncomment two points\nelement vertex 2\nproperty float x\nproperty short y\n"
                                     "property int8 z\nproperty uchar red\nelement edge 1\nproperty int "
                                     "vertex1\nproperty int vertex2\nend_header\n" +
                                     data);
}

}  // namespace

class PlyTest : public QObject {
    Q_OBJECT

private slots:
    void text_and_binary_give_the_same_edges() {
        using namespace std::string_literals;
        const std::vector<Polyline> expected{{{1, 0, -2}, {0, 1, 3}}};
        QCOMPARE(read_sketch(ply("ascii", "1 0 -2 9\n0 1 3 9\n0 1\n")).strokes, expected);
        QCOMPARE(
            read_sketch(ply("binary_little_endian", "\0\0\x80\x3F\0\0\xFE\n\0\0\0\0\1\0\3\r\0\0\0\0\1\0\0\0"s)).strokes,
            expected);
        QCOMPARE(
            read_sketch(ply("binary_big_endian", "\x3F\x80\0\0\0\0\xFE\n\0\0\0\0\0\1\3\r\0\0\0\0\0\0\0\1"s)).strokes,
            expected);
    }

    void damage_is_named() {
        VERIFY_ERROR(read_sketch(ply("binary_big_endian", "ABCDE")), "cut short");
        VERIFY_ERROR(read_sketch(ply("ascii", "1 0 -2 9\n0 1 3 9\n0 2\n")), "an edge has vertex 2");
        VERIFY_ERROR(read_sketch(ply("ascii", "1 0 -2 9 9\n0 1 3\n0 1\n")), "a.ply:13: this row");
    }
};

SOAPWIRE_SUITE(PlyTest);

}  // namespace soapwire::test

#include "ply_test.moc"
