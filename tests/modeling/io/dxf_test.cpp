#include <QProcess>

#include "geometry/segment.h"
#include "modeling/io/read.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

double farthest(const Polyline& points, const Polyline& from) {
    double most = 0;
    for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / 40) {
        double least = HUGE_VAL;
        for (std::size_t i = 1; i < from.size(); ++i) {
            least = std::min(least, distance_to_segment(points[k], from[i - 1], from[i]));
        }
        most = std::max(most, least);
    }
    return most;
}

}  // namespace

class DxfTest : public QObject {
    Q_OBJECT

private slots:
    void every_kind_of_curve_is_where_ezdxf_puts_it() {
        const std::filesystem::path script = test_file("modeling/io/write_dxf.py");
        QCOMPARE(QProcess::execute(SOAPWIRE_PYTHON, {script.c_str(), scratch("").c_str()}), 0);
        for (const std::string name : {"text", "binary", "release12", "binary12"}) {
            const Sketch sketch = read_sketch(scratch(name + ".dxf"), {{}, 1e-5, false});
            const Sketch expected = read_sketch(scratch(name + ".curves"));
            QCOMPARE(sketch.strokes.size(), expected.strokes.size());
            for (std::size_t i = 0; i < sketch.strokes.size(); ++i) {
                const double apart = std::max(farthest(sketch.strokes[i], expected.strokes[i]),
                                              farthest(expected.strokes[i], sketch.strokes[i]));
                QVERIFY2(apart < 3e-3, fmt::format("{}, curve {}: {}", name, i, apart).c_str());
            }
            QCOMPARE(sketch.warnings, (Warnings{"skipped 1 \"TEXT\" object", "skipped 1 paper space object"}));
        }
    }

    void damage_is_named() {
        const auto read = [](const std::string& blocks, const std::string& entities) {
            std::string text = "0 SECTION 2 BLOCKS " + blocks + "0 ENDSEC 0 SECTION 2 ENTITIES " + entities;
            std::ranges::replace(text, ' ', '\n');
            read_sketch(scratch_file("bad.dxf", text));
        };
        VERIFY_ERROR(read("", "0 LINE 10 1 20 x "), "bad.dxf:16: expected a number for group 20");
        VERIFY_ERROR(read("", "0 LINE 10 1 "), "cut short");
        VERIFY_ERROR(read("", "0 INSERT 2 A 0 ENDSEC"), "bad.dxf:12: \"INSERT\": there is no block \"A\"");
        VERIFY_ERROR(read("0 BLOCK 2 A 0 INSERT 2 a 0 ENDBLK ", "0 INSERT 2 A 0 ENDSEC"), "holds itself");
        VERIFY_ERROR(read("0 BLOCK 2 A 0 LINE 0 ENDBLK ", "0 INSERT 2 A 70 30000 71 30000 0 ENDSEC"), "past the limit");
    }
};

SOAPWIRE_SUITE(DxfTest);

}  // namespace soapwire::test

#include "dxf_test.moc"
