#include "modeling/io/files.h"
#include "tests/support/any_reader.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class InputsTest : public QObject {
    Q_OBJECT

private slots:
    void seeds_are_read_and_findings_do_no_harm() {
        int files = 0;
        for (const auto& entry : std::filesystem::directory_iterator(kept_file("../fuzz/inputs"))) {
            const std::string bytes = read_bytes(entry.path());
            // An entry of an archive is packed beside itself, which must not be in the checkout.
            const std::string refusal = read_or_refuse(scratch_file(entry.path().filename().string(), bytes));
            QVERIFY2(refusal.empty() || entry.path().stem().string().starts_with("finding"), refusal.c_str());
            // Cut short anywhere, it is read or refused by its name.
            for (std::size_t size = 0; size < bytes.size(); size += 1 + bytes.size() / 64) {
                const std::string cause =
                    read_or_refuse(scratch_file("short" + extension(entry.path()), bytes.substr(0, size)));
                QVERIFY2(cause.empty() || cause.find("short.") != std::string::npos, cause.c_str());
            }
            ++files;
        }
        QVERIFY(files >= 16);
    }
};

SOAPWIRE_SUITE(InputsTest);

}  // namespace soapwire::test

#include "inputs_test.moc"
