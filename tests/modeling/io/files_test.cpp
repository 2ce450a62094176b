#include "modeling/io/files.h"
#include "modeling/io/size_text.h"
#include "tests/support/test.h"

namespace soapwire::test {

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void an_output_appears_only_on_commit() {
        const std::filesystem::path path = scratch_file("kept.txt", "earlier");
        {
            OutputFile abandoned(path);
            abandoned.stream() << "half";
            abandoned.flush();
        }
        QCOMPARE(read_bytes(path), "earlier");
        OutputFile file(path);
        file.stream() << "whole";
        file.commit();
        QCOMPARE(read_bytes(path), "whole");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(path.parent_path()), {}), 1);
    }

    void sizes_are_given_in_a_fitting_unit() {
        const std::map<double, std::string> texts{{0, "0 bytes"},    {1, "1 byte"},       {999, "999 bytes"},
                                                  {4096, "4.1 kB"},  {999'600, "1 MB"},   {16'777'216, "16.8 MB"},
                                                  {2.5e9, "2.5 GB"}, {1.407e14, "141 TB"}};
        for (const auto& [bytes, text] : texts) {
            QCOMPARE(size_text(bytes), text);
        }
    }

    void failures_name_the_file_and_the_cause() {
        VERIFY_ERROR(OutputFile file(scratch("none/a.vdb")), "a.vdb: cannot write: No such file");
        VERIFY_ERROR(read_bytes(scratch("none.obj")), "none.obj: cannot read: No such file");
        VERIFY_ERROR(read_bytes(scratch("")), "Is a directory");
    }
};

SOAPWIRE_SUITE(FilesTest);

}  // namespace soapwire::test

#include "files_test.moc"
