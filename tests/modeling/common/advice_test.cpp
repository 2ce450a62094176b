#include "modeling/common/advice.h"

#include "modeling/io/read.h"
#include "tests/support/test.h"

namespace soapwire::test {

class AdviceTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { declare_front_end(FrontEnd::library); }

    void only_the_command_line_is_told_of_flags_and_commands() {
        for (const Remedy remedy :
             {Remedy::join_strokes, Remedy::flip_imported, Remedy::use_face_edges, Remedy::use_faces,
              Remedy::use_loops_with_sketch, Remedy::use_planar_drawing, Remedy::use_curves, Remedy::thicken,
              Remedy::thicken_more, Remedy::thicken_less, Remedy::fill_nonzero, Remedy::orient_mesh}) {
            for (const FrontEnd front_end : {FrontEnd::library, FrontEnd::studio}) {
                const std::string words = advice(remedy, front_end);
                QVERIFY(!words.empty());
                QVERIFY(words.find("--") == std::string::npos && words.find("command") == std::string::npos);
            }
        }
    }

    void a_message_is_worded_for_the_declared_front_end() {
        const auto path = scratch_file("a.cycle", "0\n");
        VERIFY_ERROR(read_sketch(path), "read the sketch");
        declare_front_end(FrontEnd::studio);
        VERIFY_ERROR(read_sketch(path), "open the sketch");
        declare_front_end(FrontEnd::command_line);
        VERIFY_ERROR(read_sketch(path), "--loops");
    }
};

SOAPWIRE_SUITE(AdviceTest);

}  // namespace soapwire::test

#include "advice_test.moc"
