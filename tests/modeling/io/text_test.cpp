#include "modeling/io/text/text.h"
#include "tests/support/test.h"

namespace soapwire::test {

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void every_encoding_and_line_end_gives_the_same_text() {
        using namespace std::string_literals;
        for (const std::string& bytes : {"v 1\nl\n"s, "\xEF\xBB\xBFv 1\r\nl\r\n"s, "v 1\rl\r"s,
                                         "v\xC2\xA0"
                                         "1\r\r\nl\n\x1A"s,
                                         "\xFF\xFEv\0 \0001\0\r\0\n\0l\0\n\0"s, "\0v\0 \0001\0\n\0l\0\n"s}) {
            QCOMPARE(decode_text(bytes), "v 1\nl\n");
        }
    }

    void a_decimal_comma_is_taken_unless_points_are_there_too() {
        TextReader text("a.txt", "1,5 -2,25e1 +3\n\n4.5");
        QCOMPARE(text.next_points(1, "a curve").at(0), Vec3(1.5, -22.5, 3));
        VERIFY_ERROR(text.next_number("a number"), "a.txt:3: \"4.5\" is ambiguous");
    }

    void what_is_no_finite_number_is_refused() {
        for (const char* const word : {"nan", "inf", "1e999", "1.2.3", "12mm", "1,", "0x10"}) {
            VERIFY_ERROR(TextReader("a.txt", word).next_number("a length"), word);
        }
    }
};

SOAPWIRE_SUITE(TextTest);

}  // namespace soapwire::test

#include "text_test.moc"
